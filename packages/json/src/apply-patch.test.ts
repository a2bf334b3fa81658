import { createHash } from "node:crypto";
import { Tree } from "@copse/core";
import canonicalize from "canonicalize";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { applyPatch, digest, parse } from "./index";
import { documentOf, shapeOf } from "./testing/trees";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const create = { op: "create", id: "b", parent: "a" };

describe("digest", () => {
  test("hashes the canonical document, whatever the keys are called", () => {
    const data = {
      ...JSON.parse('{"toJSON":1,"__proto__":2.0}'),
      absent: undefined,
      10: -0,
      9: 1e21,
    };
    expect(digest(Tree.from([{ id: "__proto__", parent: null, data }]))).toBe(
      sha256(
        '{"__proto__":{"data":{"10":0,"9":1e+21,"__proto__":2,"toJSON":1},"id":"__proto__","index":0,"parent":null}}',
      ),
    );
  });

  test.each([0, 1, 255, 256, 257, 1000])("is that of the whole text, with %d nodes", (length) => {
    const ids = Array.from({ length }, (_, at) => ["", "～", "🌳", '"\n'][at % 4] + at);
    const tree = Tree.from(
      ids.map((id, at) => ({ id, parent: ids[at - 7] ?? null, data: { id } })),
    );
    expect(digest(tree)).toBe(sha256(canonicalize(tree.toJSON())));
  });

  test.each([TextEncoder, undefined])("is the same without the runtime's hash: %#", (encoder) => {
    const tree = Tree.from([{ id: "é🌳", parent: null, data: "%41 ～" }]);
    const expected = digest(tree);
    const look = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    vi.stubGlobal("TextEncoder", encoder);
    onTestFinished(() => {
      look.mockRestore();
      vi.unstubAllGlobals();
    });
    expect(digest(tree)).toBe(expected);
    expect(look).toHaveBeenCalledOnce();
  });

  test("refuses a lone surrogate", () => {
    expect(() => digest(Tree.from([{ id: "\ud800", parent: null }]))).toThrow(/lone surrogate/);
  });
});

describe("applyPatch", () => {
  test.each([
    (patch) => patch,
    JSON.stringify,
    (patch) => Buffer.from(`\ufeff${JSON.stringify(patch)}`, "utf16le"),
  ])("takes an object, text or bytes, and sends one event: %#", (encode) => {
    const tree = parse(documentOf(["a"]));
    const events = [];
    tree.onChange((event) => events.push(event));
    const patch = { base: digest(tree), ops: [create, { op: "set", id: "b", data: 1 }] };
    const changes = applyPatch(tree, encode(patch), { origin: "peer" });
    expect([shapeOf(tree), events]).toEqual(["a b<a", [{ changes, origin: "peer" }]]);
  });

  test.each([
    [{ ops: [create], base: sha256("{}") }, "conflict", sha256("{}")],
    [{ ops: [create, create] }, "duplicate_id", 'ops[1]: Cannot create "b"'],
    [{ ops: [create, { op: "set", id: "a", data: new Date(0) }] }, "invalid_data", "ops[1]"],
    [
      { ops: [create, { op: "move", id: "a" }] },
      "invalid_document",
      'lacks the field "ops/1/parent".',
    ],
    [
      { ops: [{ ...create, index: 0.5 }] },
      "invalid_document",
      'needs an integer as "ops/0/index", but found 0.5.',
    ],
    [
      { ops: [{ op: "copy" }] },
      "invalid_document",
      '"create" or "move" or "set" or "delete" as "ops/0/op"',
    ],
    [{ ops: [null] }, "invalid_document", 'needs an object as "ops/0", but found null.'],
    [{ ops: [], base: "" }, "invalid_document", '"base"'],
    [[create], "invalid_document", "must be an object, but found an array"],
    ['{"ops":[{"op":"set","id":"a","data":9007199254740993}]}', "invalid_document", "/ops/0/data"],
  ])("%j is %s, and changes nothing", (patch, code, message) => {
    const tree = parse(documentOf(["a"]));
    expect(() => applyPatch(tree, patch)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(message) }),
    );
    expect(shapeOf(tree)).toBe("a");
  });
});
