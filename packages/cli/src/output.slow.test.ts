// `ulimit -f` stands in for a full disk.
import { expect, test } from "vitest";
import { workspace } from "./testing/run";

const BIG = Array.from({ length: 20_000 }, (_, at) => `node-${at}\n`).join("");

test("on a full disk, patch fails, and keeps the file that it was to overwrite", () => {
  const { run, read } = workspace({ "big.txt": BIG, "next.txt": `${BIG}more\n` });
  run(
    "copse convert big.txt --from paths -o t.json; copse convert next.txt --from paths -o u.json",
  );
  run("copse diff t.json u.json --json -o p.json; rm *.txt u.json");
  const before = read("t.json");
  expect(run("ulimit -f 20; copse patch t.json p.json -o t.json")).toEqual({
    status: 2,
    stdout: "",
    stderr: "t.json: file too large.\n",
  });
  expect(read("t.json") === before).toBe(true);
  expect(run("ls -A").stdout).toBe("p.json\nt.json\n");
});

test.runIf(process.platform === "linux")(
  "-o fails on any descriptor that the caller didn't open",
  () => {
    const each = `copse convert a.md --to parens -o /dev/fd/$n 2> /dev/null; echo $?`;
    const { run } = workspace({ "a.md": "- a\n" });
    expect(run(`for n in {3..18}; do ${each}; done`)).toEqual({
      status: 0,
      stdout: "2\n".repeat(16),
      stderr: "",
    });
  },
);
