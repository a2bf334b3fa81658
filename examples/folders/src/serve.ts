// Serves the page and its tree on one loopback port.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Rule, Tree } from "@copse/core";
import { createSyncServer } from "@copse/server";
import { preview } from "vite";
import { z } from "zod";

const root = fileURLToPath(new URL("..", import.meta.url));
const db = process.env.FOLDERS_DB ?? `${root}folders.db`;
const isFirstStart = !existsSync(db);

const schema = z.object({ name: z.string().min(1) });
export type Folder = z.infer<typeof schema>;

/** Only the server can judge this: two people who are offline may each pick a name that is free. */
const uniqueNames: Rule<Folder> = (changes, tree) => {
  const twin = changes
    .flatMap(({ id }) => [tree.getNode(id)])
    .find((node) => node?.siblings().some((other) => other.data().name === node.data().name));
  return twin && `The name “${twin.data().name}” is taken there.`;
};

const sync = await createSyncServer<Folder>({
  db,
  path: "/sync/",
  // A real app would look at the request's cookie here.
  authorize: (_request, name) => name === "folders" && "write",
  settingsFor: () => ({ schema, rules: [uniqueNames] }),
});

if (isFirstStart) {
  const sample = Tree.from<Folder>([
    { id: "work", parent: null, data: { name: "Work" } },
    { id: "plans", parent: "work", data: { name: "Plans" } },
    { id: "reports", parent: "work", data: { name: "Reports" } },
    { id: "photos", parent: null, data: { name: "Photos" } },
  ]);
  await sync.importDocument("folders", JSON.stringify(sample));
}

const port = Number(process.env.PORT ?? 5174);
const page = await preview({ root, preview: { host: "127.0.0.1", port } });
sync.attach(page.httpServer);
console.log(`Open ${page.resolvedUrls?.local[0]} in two windows. Ctrl+C stops the server.`);
