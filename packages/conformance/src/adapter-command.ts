import { createAdapter } from "./copse-adapter";
import { linesOf } from "./lines";
import { print } from "./output";
import type { Reply } from "./protocol";

/** `copse-adapter`: Copse's adapter on standard input and output. Exits with 2 if either fails. */
export async function main(): Promise<void> {
  try {
    await serve();
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 2;
  }
}

async function serve(): Promise<void> {
  const adapter = createAdapter();
  for await (const line of linesOf(process.stdin)) {
    let reply: Reply;
    try {
      reply = adapter(JSON.parse(line));
    } catch (error) {
      reply = { error: "invalid_argument", message: `Not a request: ${(error as Error).message}` };
    }
    await print(`${JSON.stringify(reply)}\n`);
  }
}
