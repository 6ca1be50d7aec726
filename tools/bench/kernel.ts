/** `npm run benchmark:kernel`: prints the tables of docs/kernel.md. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Exit, launch } from "@passloom/simulator";
import { bytesOf, faces, layers } from "../../test/kernel/layers.ts";
import { loadMachine } from "../machines.ts";
import { passloom } from "../oracles/support/passloom.ts";
import { compilerFolder, projectPath } from "../oracles/support/places.ts";

const targets = ["m68k", "mips", "vax"];
const turns = 1000;

/** A turn in which two processes take part does the primitive twice. Mesa's are its ticks and its bytes of code. */
const primitives: readonly [name: string, title: string, perTurn: number, ticks?: number, bytes?: number][] = [
  ["call", "Call and return", 1, 30, 3],
  ["monitor", "Monitor call and return", 1, 50, 3 + 8],
  ["yield", "Process switch, by a yield", 2, 60],
  ["notify", "Notify, with nobody waiting", 1, 4, 3],
  ["wait", "Notify, wait and switch", 2, 9 + 15 + 60, 3 + 12],
  ["fork", "Fork and join", 1, 1100, 13],
  ["port", "Port call, accept and reply", 1],
  ["channel", "Send and get an event", 1],
  ["copy", "Copy a capability", 1],
  ["operation", "Call an operation", 1],
  ["zone", "Allocate and free", 1],
  ["stream", "Put a byte in a stream", 1],
];

interface Costs {
  cycles(name: string, perTurn: number): number;
  bytes(name: string): number;
}

async function measure(target: string, scratch: string): Promise<Costs> {
  const path = join(scratch, target);
  await passloom(["-t", target, "-O2", `-DTURNS=${turns}`, projectPath("tools/bench/kernel/primitives.c"), "-o", path]);
  const spent = new Map<string, number>();
  let last = 0;
  const { processor, elf } = launch(loadMachine(target), readFileSync(path), {
    write(_, name) {
      spent.set(Buffer.from(name).toString(), (processor.cycles - last) / turns);
      last = processor.cycles;
    },
  });
  try {
    processor.run(1e9);
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
  }
  const cyclesOf = (name: string): number => spent.get(name) ?? Number.NaN;
  const sizeOf = (name: string): number => elf.symbols.find((it) => it.name === name)?.size ?? Number.NaN;
  const entryBytes = sizeOf("entry_procedure") - sizeOf("procedure");
  return {
    cycles: (name, perTurn) => cyclesOf(name) / perTurn - cyclesOf("nothing"),
    bytes: (name) => sizeOf(`site_${name}`) - sizeOf("site_nothing") + (name === "monitor" ? entryBytes : 0),
  };
}

function printTable([heading, ...rows]: readonly (readonly string[])[]): void {
  console.log(`${[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`);
}

function inCalls(cost: number | undefined, call: number): string {
  if (cost === undefined) return "";
  return `${Math.round(cost).toLocaleString("en")} (${(cost / call).toFixed(cost < 10 * call ? 1 : 0)})`;
}

const scratch = mkdtempSync(join(tmpdir(), "passloom-kernel-"));
try {
  const costs: Costs[] = [];
  for (const target of targets) costs.push(await measure(target, scratch));
  printTable([
    ["Cycles (calls)", "Mesa", ...targets],
    ...primitives.map(([name, title, perTurn, ticks]) => [
      ...[title, inCalls(ticks, 30)],
      ...costs.map(({ cycles }) => inCalls(cycles(name, perTurn), cycles("call", 1))),
    ]),
  ]);
  printTable([
    ["Bytes at the caller (calls)", "Mesa", ...targets],
    ...primitives.map(([name, title, , , mesa]) => [
      ...[title, inCalls(mesa, 3)],
      ...costs.map(({ bytes }) => inCalls(bytes(name), bytes("call"))),
    ]),
  ]);
  const libraries = targets.map((target) => readFileSync(join(compilerFolder, "lib", `libc-${target}.a`)));
  printTable([
    ["Bytes", ...targets],
    ...Object.entries({ ...layers, "**The kernel**": Object.values(layers).flat(), ...faces }).map(([title, names]) => [
      title,
      ...libraries.map((library) => bytesOf(library, names).toLocaleString("en")),
    ]),
  ]);
} finally {
  rmSync(scratch, { recursive: true });
}
