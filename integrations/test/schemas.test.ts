import { Tree } from "@copse/core";
import { applyPatch, digest, fromJSON, parse, validate } from "@copse/json";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const zod = {
  item: z.object({ name: z.string(), "a/b": z.array(z.number()).optional() }),
  rewriting: z.object({ name: z.string().trim(), done: z.boolean().default(false) }),
  nullable: z.string().nullable(),
  async: z.string().refine(async () => true),
};
const valibot = {
  item: v.object({ name: v.string(), "a/b": v.optional(v.array(v.number())) }),
  rewriting: v.object({ name: v.pipe(v.string(), v.trim()), done: v.optional(v.boolean(), false) }),
  nullable: v.nullable(v.string()),
  async: v.pipeAsync(
    v.string(),
    v.checkAsync(async () => true),
  ),
};

const documentOf = (data) => ({ a: { id: "a", parent: null, index: 0, data } });
const refusal = (code, ...paths) =>
  expect.objectContaining({
    code,
    problems: paths.map((path) => expect.objectContaining({ code: "schema", path })),
  });

describe.each(Object.entries({ zod, valibot }))("with %s", (_, schemas) => {
  const bad = { name: 1, "a/b": [1, "two"] };

  test.each(
    Object.entries({
      setData: (tree) => tree.node("a").setData(bad),
      updateData: (tree) => tree.node("a").updateData(() => bad),
      createChild: (tree) => tree.root().createChild("b", { data: bad }),
      apply: (tree) => tree.apply([{ op: "set", id: "a", data: bad }]),
      applyPatch: (tree) => applyPatch(tree, { ops: [{ op: "set", id: "a", data: bad }] }),
      "a clone": (tree) => tree.clone().node("a").setData(bad),
      "Tree.from": () =>
        Tree.from([{ id: "a", parent: null, data: bad }], { schema: schemas.item }),
    }),
  )("%s refuses bad data, with the path of each fault", (_, edit) => {
    const tree = fromJSON(documentOf({ name: "A" }), { schema: schemas.item });
    expect(() => edit(tree)).toThrow(refusal("invalid_data", "/name", "/a~1b/1"));
    expect(tree.toJSON()).toEqual(documentOf({ name: "A" }));
  });

  test("a document is refused with the faults of every node, by their paths in it", () => {
    const options = { schema: schemas.item };
    const document = { ...documentOf(bad), "x/y": { id: "x/y", parent: "a", index: 0 } };
    const paths = ["/a/data/name", "/a/data/a~1b/1", "/x~1y/data"];
    const expected = refusal("invalid_document", ...paths);
    expect(() => parse(JSON.stringify(document), options)).toThrow(expected);
    expect(() => fromJSON(document, options)).toThrow(expected);
    expect(validate(document, options).map(({ path }) => path)).toEqual(paths);
    expect(validate(document)).toEqual([]);
  });

  test.each([false, true])("data is never rewritten, with freeze %s", (freeze) => {
    const data = () => ({ name: " padded ", unknown: 1 });
    const schema = schemas.rewriting;
    expect(schema["~standard"].validate(data()).value).toEqual({ name: "padded", done: false });
    const tree = parse(JSON.stringify(documentOf(data())), { schema, freeze });
    expect(digest(tree)).toBe(digest(fromJSON(documentOf(data()))));
    expect(tree.root().createChild("b", { data: data() }).data()).toStrictEqual(data());
  });

  test("a node can lack data only if the schema takes null", () => {
    const create = (schema) => new Tree({ schema }).root().createChild("a");
    expect(create(schemas.nullable).data()).toBeNull();
    expect(() => create(schemas.item)).toThrow(refusal("invalid_data", ""));
  });

  test("an async schema is refused, and not blamed on the data", () => {
    const options = { schema: schemas.async };
    const tree = new Tree(options);
    for (const use of [
      () => tree.root().createChild("a", { data: "A" }),
      () => parse(JSON.stringify(documentOf("A")), options),
      () => validate(documentOf("A"), options),
    ]) {
      expect(use).toThrow(expect.objectContaining({ code: "invalid_argument" }));
      expect(use).toThrow("synchronous schema");
    }
    expect(tree.size()).toBe(1);
  });
});
