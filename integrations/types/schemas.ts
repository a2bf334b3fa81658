// A schema gives the type of the data: what it accepts, since data is never rewritten.
import { Tree } from "@copse/core";
import { fromJSON, parse } from "@copse/json";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

type Item = { name: string; done?: boolean | undefined };

const zod = z.object({ name: z.string().transform(Number), done: z.boolean().default(false) });
expectTypeOf(new Tree({ schema: zod })).toEqualTypeOf<Tree<Item>>();
expectTypeOf(Tree.from([], { schema: zod })).toEqualTypeOf<Tree<Item>>();
expectTypeOf(parse("{}", { schema: zod })).toEqualTypeOf<Tree<Item>>();
expectTypeOf(fromJSON({}, { schema: zod })).toEqualTypeOf<Tree<Item>>();

const valibot = v.object({
  name: v.pipe(v.string(), v.transform(Number)),
  done: v.optional(v.boolean(), false),
});
expectTypeOf(new Tree({ schema: valibot }).node("a").data()).toEqualTypeOf<Readonly<Item>>();
expectTypeOf(parse("{}", { schema: valibot }).node("a").data()).toEqualTypeOf<Readonly<Item>>();

const loaded = Tree.from([{ id: "a", parent: null, data: { name: "A" } }], { schema: zod });
expectTypeOf(loaded).toEqualTypeOf<Tree<Item>>();

const nullable = new Tree({ schema: z.string().nullable() });
expectTypeOf(nullable.node("a").data()).toEqualTypeOf<string | null>();

// @ts-expect-error The name is a string.
new Tree({ schema: zod }).node("a").setData({ name: 1 });
// @ts-expect-error The schema is for another type.
new Tree<number>({ schema: valibot });
