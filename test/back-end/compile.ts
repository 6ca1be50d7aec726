/** For the back end's tests: C or IR in, and assembly or behaviour out. */
import { builtInTarget, cc, memoryHost, opt } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { simulate } from "@passloom/simulator";

const decoder = new TextDecoder();

/** The instructions for a C function, as `mnemonic operands`. */
export async function instructionsFor(target: string, source: string, ...flags: string[]): Promise<string[]> {
  const args = ["-t", target, "-O2", "--verify-each", ...flags, "-S", "test.c"];
  const [{ bytes }] = await cc(args, memoryHost({ "test.c": source }));
  const lines = decoder.decode(bytes).split("\n");
  return lines.flatMap((line) => (/^\s+[a-z]/.test(line) ? line.trim().replace(/\s+/, " ") : []));
}

/** Runs passes on IR or machine code in text form. */
export async function runPasses(target: string, passes: string, text: string): Promise<string> {
  const [{ bytes }] = await opt(
    ["-t", target, "--verify-each", "-p", passes, "test.ir"],
    memoryHost({ "test.ir": text }),
  );
  return decoder.decode(bytes);
}

/** Compiles the files, links them with the library, and gives the program's status or its fault. */
export async function statusOf(target: string, files: Record<string, string>, ...flags: string[]): Promise<unknown> {
  const [memory, disk] = [memoryHost(files), new NodeHost()];
  const host = Object.assign(Object.create(disk), { read: (path: string) => memory.read(path) ?? disk.read(path) });
  const inputs = Object.keys(files).filter((name) => !name.endsWith(".yaml"));
  const [{ bytes }] = await cc(["-t", target, "-w", "--verify-each", ...flags, ...inputs], host);
  const { status, fault } = simulate((await builtInTarget(target)).machine, bytes, { maxSteps: 1e7 });
  return fault?.message ?? status;
}
