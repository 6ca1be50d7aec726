import { NodeHost } from "@passloom/cli/node";
import { registryOf } from "@passloom/runner";
import { bench } from "../../packages/cli/src/commands/bench.ts";

/** `passloom bench` on each pass that a package exports, and on `others`. The script's own arguments are passed on. */
export async function benchPasses(exported: object, ...others: string[]): Promise<void> {
  await bench([...registryOf([exported]).keys(), ...others, ...process.argv.slice(2)], new NodeHost());
}
