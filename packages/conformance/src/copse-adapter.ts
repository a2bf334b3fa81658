import {
  type DeleteStrategy,
  type Op,
  ROOT,
  type TraversalOrder,
  Tree,
  TreeError,
  type TreeNode,
} from "@copse/core";
import { applyPatch, diff, digest, parse, stringify } from "@copse/json";
import { CopseRole, type RoleArguments, type Saves } from "./copse-role";
import { PROTOCOL, type Reply, type Request } from "./protocol";

/** The arguments as they should be. Copse checks that they are. */
interface Arguments extends Request {
  id: string | null;
  parent: string | null;
  other: string | null;
  ids: (string | null)[];
  index: number;
  gap: number;
  order?: TraversalOrder;
  strategy?: DeleteStrategy;
  inPlace?: boolean;
  text: string;
  ops: Op[];
}

/** Copse's own adapter, holding a tree of its own. */
export function createAdapter(): (request: Request) => Reply {
  return createAdapterWith(new Map());
}

/** The same, with saves that it may share with other adapters. */
export function createAdapterWith(saves: Saves): (request: Request) => Reply {
  const role = new CopseRole(saves);
  let tree = new Tree();
  let events: unknown[] = [];
  const replaceTree = (next: Tree) => {
    tree = next;
    tree.onChange((event) => events.push(role.caused(event) ? { changes: event.changes } : event));
  };

  const respond = (request: Request): unknown => {
    if (request.op === "new" || request.op === "import") {
      const next = request.op === "new" ? new Tree() : parse(request.text as string);
      role.end();
      return replaceTree(next);
    }
    if (request.op === "hub" || request.op === "replica") {
      const next = role.start(tree, request as RoleArguments);
      return next === tree ? null : replaceTree(next);
    }
    return role.knows(request.op)
      ? role.answer(request as RoleArguments)
      : answer(tree, request as Arguments);
  };

  return (request) => {
    events = [];
    try {
      const result = respond(request) ?? null;
      if (request.op === "new" || request.op === "import") return { result };
      return { result, events, ...role.takeOutput() };
    } catch (error) {
      if (!(error instanceof TreeError)) throw error;
      const problems = error.problems.map(({ code }) => code);
      return { error: error.code, message: error.message, problems, events };
    }
  };
}

function answer(tree: Tree, request: Arguments): unknown {
  const { id, parent, other, index, data, order, origin } = request;
  const node = (key = id) => tree.node(key ?? ROOT);
  const answers: Record<string, () => unknown> = {
    hello: () => ({
      protocol: PROTOCOL,
      name: "Copse",
      capabilities: ["events", "patches", "digests", "diffs", "hub", "replica"],
    }),
    export: () => JSON.parse(stringify(tree)),
    digest: () => digest(tree),
    diff: () => diff(tree, parse(request.text)),
    apply: () => void tree.apply(request.ops, { origin }),
    patch: () => void applyPatch(tree, request.text, { origin }),

    create: () => void node(parent).createChild(id as string, { index, data }),
    set: () => void node().setData(data),
    move: () => void node().moveTo(parent, index),
    moveBefore: () => void node().moveBefore(other ?? ROOT),
    moveAfter: () => void node().moveAfter(other ?? ROOT),
    reposition: () => void node().reposition(index),
    moveToGap: () => tree.moveToGap(selectionOf(request), parent, request.gap),
    delete: () => node().delete(request.strategy, { inPlace: request.inPlace }),

    size: () => tree.size(),
    has: () => tree.hasNode(id ?? ROOT),
    contains: () => node().contains(other ?? ROOT),
    data: () => node().getData(),
    depth: () => node().depth(),
    index: () => node().index(),
    childCount: () => node().childCount(),
    parent: () => idsOf([node().parent()]),
    nextSibling: () => idsOf([node().nextSibling()]),
    previousSibling: () => idsOf([node().previousSibling()]),
    childAt: () => idsOf([node().childAt(index)]),
    children: () => idsOf(node().children()),
    siblings: () => idsOf(node().siblings()),
    ancestors: () => idsOf(node().ancestors()),
    traverse: () => idsOf(node().traverse(order)),
    descendants: () => idsOf(node().descendants(order)),
    leaves: () => idsOf(tree.getLeaves(order)),
    branches: () => idsOf(tree.getBranches(order)),
  };
  if (Object.hasOwn(answers, request.op)) return answers[request.op]?.();
  throw new TreeError("invalid_argument", `Unknown request ${JSON.stringify(request.op)}.`);
}

function idsOf(nodes: Iterable<TreeNode | undefined>): unknown[] {
  return [...nodes].flatMap((node) => (node ? [node.isRoot() ? null : node.id()] : []));
}

/** A tree takes one ID for a selection too, which the protocol doesn't. */
function selectionOf({ ids }: Arguments): (string | typeof ROOT)[] {
  if (!Array.isArray(ids)) throw new TreeError("invalid_argument", '"ids" must be a list.');
  return ids.map((id) => id ?? ROOT);
}
