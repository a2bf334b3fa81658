import { createAdapter } from "./copse-adapter";
import { linesOf } from "./lines";
import type { Reply } from "./protocol";

/** `copse-adapter`: Copse's adapter on standard input and output. */
export async function main(): Promise<void> {
  const adapter = createAdapter();
  for await (const line of linesOf(process.stdin)) {
    let reply: Reply;
    try {
      reply = adapter(JSON.parse(line));
    } catch (error) {
      reply = { error: "invalid_argument", message: `Not a request: ${(error as Error).message}` };
    }
    console.log(JSON.stringify(reply));
  }
}
