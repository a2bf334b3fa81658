import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { TreeError } from "@copse/core";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { STANDARD_OUTPUT, writeDescriptor } from "../../../../output/descriptor";
import { writePath } from "../../../../output/path";
import { version } from "../../package.json";
import { createSyncServer } from "../create-sync-server";
import { logError } from "../log";
import type { SyncServer } from "../types";
import { serve } from "./serve";

const FAILURE = 1;
const MISUSE = 2;

/** Runs the `copse-server` command, and sets the process's exit code. */
export async function main(): Promise<void> {
  const db = new Option("--db <file-or-url>", "a SQLite file, or a postgres:// URL")
    .env("COPSE_DB")
    .default("copse.db");
  const program = new Command("copse-server")
    .description("Serve trees to replicas, each at ws://HOST:PORT/<name>.")
    .version(version)
    .exitOverride()
    .addOption(db)
    .option("--port <n>", "the port to listen on; 0 is any free one", wholeNumber, 8787)
    .option(
      "--host <address>",
      "the address to listen on; beyond loopback it needs a token",
      "127.0.0.1",
    )
    .addOption(new Option("--token <text>", "what clients must send").env("COPSE_TOKEN"))
    .option("--origin <origin>", "let pages of this origin connect (repeatable)", collect)
    .option("--max-message-bytes <n>", "the longest message (default: 16 MiB)", wholeNumber)
    .option("--max-rate <n>", "a client's messages a second (default: 1000)", wholeNumber)
    .option("--max-backlog-bytes <n>", "what may wait for a client (default: 16 MiB)", wholeNumber)
    .action(serve);

  program
    .command("import <name> <file>")
    .description("make a tree in --db from a document, or - for standard input")
    .option("--replace", "overwrite a tree that has nodes")
    .action(async (name: string, file: string, { replace }: { replace?: boolean }) => {
      const document = await (file === "-" ? buffer(process.stdin) : readFile(file));
      await withServer(program.opts().db, (server) =>
        server.importDocument(name, document, { replace }),
      );
    });

  program
    .command("export <name>")
    .description("write a tree in --db as a document")
    .option("-o, --output <file>", "write to this file, all at once or not at all")
    .action(async (name: string, { output = "-" }: { output?: string }) => {
      const path: string = program.opts().db;
      if (!path.includes("://") && !existsSync(path)) throw new Error(`There is no file ${path}.`);
      const json = await withServer(path, (server) => server.exportDocument(name));
      // JSON lets these be escaped, and a terminal would act on them.
      const text = `${json.replace(/[\u007f-\u009f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`)}\n`;
      await (output === "-" ? writeDescriptor(STANDARD_OUTPUT, text) : writePath(output, text));
    });

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode && MISUSE;
      return;
    }
    const code = error instanceof TreeError ? error.code : undefined;
    logError(code === "conflict" ? "The tree has nodes. Pass --replace to overwrite them." : error);
    process.exitCode = code === "invalid_argument" ? MISUSE : FAILURE;
  }
}

async function withServer<R>(db: string, work: (server: SyncServer) => Promise<R>): Promise<R> {
  // Its errors are thrown as well, and told once.
  const server = await createSyncServer({ db, authorize: () => false, onError: () => {} });
  try {
    return await work(server);
  } finally {
    await server.close();
  }
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number.");
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
