import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, stringify } from "@copse/json";
import { createSyncServer } from "@copse/server";
import Database from "libsql";
import { edit, sampleTree } from "../sample.js";

export const file = "tables.sql";

export const write = () =>
  withFile(async (db) => {
    const server = await createSyncServer({ db, authorize: () => false });
    const tree = sampleTree();
    await server.importDocument("notes", stringify(tree));
    edit(tree);
    await server.importDocument("notes", stringify(tree), { replace: true });
    await server.close();
    return dump(new Database(db));
  });

export const read = (bytes) =>
  withFile(async (db) => {
    const connection = new Database(db);
    connection.exec(String(bytes));
    connection.close();
    const server = await createSyncServer({ db, authorize: () => false });
    const document = await server.exportDocument("notes");
    await server.close();
    return parse(document).records();
  });

function dump(connection) {
  const all = (sql) => connection.prepare(sql).all();
  const literal = (value) =>
    typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : value;
  const statements = all("SELECT name, sql FROM sqlite_master WHERE type = 'table'").flatMap(
    ({ name, sql }) => [
      sql,
      ...all(`SELECT * FROM ${name}`).map(
        (row) => `INSERT INTO ${name} VALUES (${Object.values(row).map(literal).join(", ")})`,
      ),
    ],
  );
  connection.close();
  return statements.map((statement) => `${statement};\n`).join("");
}

async function withFile(use) {
  const folder = mkdtempSync(join(tmpdir(), "copse-"));
  try {
    return await use(join(folder, "trees.db"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
