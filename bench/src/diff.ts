import { Tree } from "@copse/core";
import { diff, digest, parse } from "@copse/json";
import { create } from "jsondiffpatch";
import { idsOf, NODES, randomDocument, seeded } from "./inputs";
import { type Reading, time } from "./trial";

const EDITS = 100;

/** Diffs a tree against a copy with some edits. Each side gets its own form of the two, ready made. */
export function measureDiff(library: string): Reading {
  const text = randomDocument(NODES);
  const [before, after] = [parse(text), edited(parse(text))];
  return library === "Copse" ? withCopse(before, after) : withJsondiffpatch(before, after);
}

function withCopse(before: Tree, after: Tree): Reading {
  return time(() => {
    let ops = diff(new Tree(), new Tree());
    const outcome = () => {
      const patched = before.clone();
      patched.apply(ops);
      return digest(patched);
    };
    return {
      run: () => (ops = diff(before, after)),
      outcome,
      bytes: () => JSON.stringify({ ops }).length,
    };
  });
}

function withJsondiffpatch(...trees: Tree[]): Reading {
  const [before, after] = trees.map((tree) => JSON.parse(JSON.stringify(tree)));
  const patcher = create({ omitRemovedValues: true });
  return time(() => {
    let delta = patcher.diff({}, {});
    return {
      run: () => (delta = patcher.diff(before, after)),
      outcome: () => digest(parse(JSON.stringify(patcher.patch(structuredClone(before), delta)))),
      bytes: () => JSON.stringify(delta).length,
    };
  });
}

/** Creates, moves, sets and deletes in equal parts. */
function edited(tree: Tree): Tree {
  const ids = idsOf(NODES);
  const below = seeded(4);
  for (let done = 0; done < EDITS; ) {
    const [node, other] = [0, 1].map(() => tree.getNode(ids[below(NODES)] as string));
    if (!node || !other || node.contains(other)) continue;
    if (done % 4 === 0) {
      node.createChild(`new${done}`, { index: 0, data: { name: "New", size: 0 } });
    } else if (done % 4 === 1) node.moveBefore(other);
    else if (done % 4 === 2) node.setData({ name: "Renamed", size: done });
    else node.delete("cascade");
    done++;
  }
  return tree;
}
