/** For tests that compare one back end with another. `steps` is a YAML list that takes virtual registers to physical. */
import { builtInTarget, cc, memoryHost } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { simulate } from "@passloom/simulator";

const front =
  "parse-c, ssa, clean-cfg, sccp, gvn, dce, clean-cfg, rotate-loops, gvn, clean-cfg, dce, licm, reduce-strength";
const middle = "gvn, dce, clean-cfg, {include: legalise}, gvn, dce, clean-cfg, place-steps, dce, {include: selection}";

function filesFor(source: string, steps: string): Record<string, string> {
  return { "a.c": source, "p.yaml": `steps: [${front}, ${middle}, ${steps.slice(1, -1)}, {include: finishing}]` };
}

export async function cyclesOf(
  target: string,
  source: string,
  steps: string,
): Promise<{ status: unknown; cycles: number }> {
  const [memory, disk] = [memoryHost(filesFor(source, steps)), new NodeHost()];
  const host = Object.assign(Object.create(disk), { read: (path: string) => memory.read(path) ?? disk.read(path) });
  const [{ bytes }] = await cc(["-t", target, "-w", "--verify-each", "--pipeline", "p.yaml", "a.c"], host);
  const { status, fault, cycles } = simulate((await builtInTarget(target)).machine, bytes, { maxSteps: 1e7 });
  if (fault) throw new Error(fault.message);
  return { status, cycles };
}

export async function remarksOn(target: string, source: string, steps = "[regalloc]"): Promise<string> {
  let log = "";
  const host = memoryHost(filesFor(source, steps), (text) => {
    log += text;
  });
  await cc(["-t", target, "-w", "--remarks", "--pipeline", "p.yaml", "-S", "a.c"], host);
  return log;
}
