import { fileURLToPath } from "node:url";
import { builtInTarget, cc } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { simulate } from "@passloom/simulator";

/** Compiles a C file of this folder, and gives a function that runs it and returns what it printed. */
export async function programOf(name: string, label: string): Promise<(...args: string[]) => string> {
  const { machine } = await builtInTarget(label);
  const path = fileURLToPath(new URL(name, import.meta.url));
  const [{ bytes }] = await cc(["-t", label, "-O1", "-w", path], new NodeHost());
  return (...args) => {
    let output = "";
    const write = (_stream: number, part: Uint8Array): void => {
      output += Buffer.from(part).toString("latin1");
    };
    const { fault } = simulate(machine, bytes, { args: [name, ...args], write, maxSteps: 2e9 });
    return fault?.message ?? output;
  };
}
