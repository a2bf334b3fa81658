import Database from "libsql";
import { onTestFinished } from "vitest";
import { scratchFile } from "../testing/harness";
import { testStore } from "../testing/store-suite";

testStore(() => {
  const db = scratchFile();
  const connection = new Database(db);
  connection.exec("PRAGMA busy_timeout = 60000");
  onTestFinished(() => void connection.close());
  const sql = (text) =>
    text.startsWith("SELECT") ? connection.prepare(text).all() : connection.exec(text);
  return {
    db,
    sql,
    failWrites: () =>
      sql(
        "CREATE TRIGGER failing BEFORE INSERT ON copse_log BEGIN SELECT RAISE(ABORT, 'Full.'); END",
      ),
    mendWrites: () => sql("DROP TRIGGER failing"),
  };
});
