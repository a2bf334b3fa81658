import Database from "libsql";

/** A table for `trackRows` in SQLite, which checks its foreign key and its positions at each row. */
export function sqliteTable(rows = [], { onDelete = "RESTRICT", type = "INTEGER" } = {}) {
  const db = new Database(":memory:");
  db.exec(`
    PRAGMA foreign_keys = ON;
    CREATE TABLE nodes (
      id TEXT PRIMARY KEY,
      parent TEXT REFERENCES nodes (id) ON DELETE ${onDelete},
      position ${type},
      data TEXT CHECK (data <> '"refused"')
    );
    CREATE INDEX children ON nodes (parent);
  `);
  const select = db.prepare("SELECT * FROM nodes");
  const remove = db.prepare("DELETE FROM nodes WHERE id = ?");
  const upsert = db.prepare(`INSERT INTO nodes VALUES (?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
    SET parent = excluded.parent, position = excluded.position, data = excluded.data`);
  const put = ({ id, parent = null, index = null, data = null }) =>
    upsert.run([id, parent, index, JSON.stringify(data)]);
  for (const row of rows) put(row);

  return {
    reads: 0,
    /** Each statement so far, as `parent/id@position` or `-id`. */
    log: [],
    /** How many more statements run before the connection is lost. No transaction takes them back. */
    failsAfter: Infinity,
    rows: () =>
      select.all().map(({ id, parent, position, data }) => ({
        id,
        parent,
        index: position ?? undefined,
        data: JSON.parse(data),
      })),
    read() {
      this.reads++;
      return this.rows();
    },
    write(rows, deletes) {
      const check = () => {
        if (this.failsAfter-- <= 0) throw new Error("connection lost");
      };
      check();
      for (const row of rows) {
        if ((row.index | 0) !== row.index && type === "INTEGER") throw new Error("not 32 bits");
        put(row);
        this.log.push(`${row.parent ?? ""}/${row.id}@${row.index}`);
        check();
      }
      for (const id of deletes) {
        remove.run([id]);
        this.log.push(`-${id}`);
        check();
      }
    },
  };
}
