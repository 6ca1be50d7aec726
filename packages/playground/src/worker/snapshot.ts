/** Takes down a unit's text as it stands between two passes, in IR or in machine code. */
import { type IrFunction, type Module, type Position, printFunction, printGlobals, type Unit } from "@passloom/ir";
import { type Machine, type MachineFunction, type MachineModule, printMachineFunction } from "@passloom/machine";
import { type Block, type Code, globalsName, type Line, sourcePath } from "../model/messages.ts";

export interface Snapshot {
  readonly code: Code;
  /** For each line, what a diff compares. */
  readonly keys: readonly string[];
}

export function snapshotsOf(unit: Unit, machine: Machine): Map<string, Snapshot> {
  if (unit.form === "c") return new Map();
  const { functions, globals } = unit as Module | MachineModule;
  const snapshots = functions.map((fn): [string, Snapshot] => [
    fn.symbol.name,
    unit.form === "ir" ? irSnapshot(fn as IrFunction, machine) : machineSnapshot(fn as MachineFunction, machine),
  ]);
  const keys = printGlobals(globals).split("\n").filter(Boolean);
  const lines = keys.map((text) => ({ text, sourceLine: null }));
  return new Map([...snapshots, [globalsName, { code: { lines, blocks: [] }, keys }]]);
}

export function sourceLineOf(position: Position | null): number | null {
  return position?.file.path === sourcePath ? position.line : null;
}

/** Machine code keeps its numbers from pass to pass. Its long list of virtual registers would hide the code. */
function machineSnapshot(fn: MachineFunction, machine: Machine): Snapshot {
  const code = codeOf(printMachineFunction(fn, machine).replace(/^ {2}virtual .*\n/gm, ""), fn);
  return { code, keys: code.lines.map(({ text }) => text) };
}

/** IR is numbered afresh when it is printed, so one new value would change every later line. The keys are not. */
function irSnapshot(fn: IrFunction, machine: Machine): Snapshot {
  const code = codeOf(printFunction(fn, machine), fn);
  const named = new Map<string, object>();
  const unprinted = fn.entry.instructions.length - code.blocks[0].lines.length;
  for (const [index, parameter] of fn.entry.instructions.slice(0, unprinted).entries())
    named.set(`%${index}`, parameter);
  for (const [index, slot] of fn.slots.entries()) named.set(`$${index}`, slot);
  for (const [index, variable] of fn.variables.entries()) named.set(`v${index}`, variable);
  for (const [index, block] of fn.blocks.entries()) {
    const { label, lines } = code.blocks[index];
    named.set(label, block);
    for (const [place, { text }] of lines.entries()) {
      const name = /^ *(%\d+) =/.exec(text)?.[1];
      if (name) named.set(name, block.instructions.at(place - lines.length) as object);
    }
  }
  const lasting = (name: string): string => (named.has(name) ? `<${serialOf(named.get(name) as object)}>` : name);
  return { code, keys: code.lines.map(({ text }) => text.replace(/(?:[%$]|\b[bv])\d+\b/g, lasting)) };
}

const serials = new WeakMap<object, number>();
let serialCount = 0;

function serialOf(thing: object): number {
  const serial = serials.get(thing) ?? serialCount++;
  serials.set(thing, serial);
  return serial;
}

interface AnyBlock {
  readonly instructions: readonly { readonly position: Position | null }[];
  readonly successors: readonly AnyBlock[];
}

/** Both text forms have a heading, then each block's label, and below it a line for each of its last instructions. */
function codeOf(text: string, fn: { readonly blocks: readonly AnyBlock[] }): Code {
  const [heading, ...parts] = text
    .replace(/\n\}\n$/, "")
    .split(/\n(?=b\d)/)
    .map((part) => part.split("\n"));
  const plain = (each: string): Line => ({ text: each, sourceLine: null });
  const indexes = new Map(fn.blocks.map((block, index) => [block, index]));
  const blocks = parts.map(([label, ...texts], index): Block => {
    const { instructions, successors } = fn.blocks[index];
    const positionAt = (place: number): Position | null => instructions.at(place - texts.length)?.position ?? null;
    return {
      label: label.replace(/\W.*/, ""),
      lines: texts.map((each, place) => ({ text: each, sourceLine: sourceLineOf(positionAt(place)) })),
      successors: successors.flatMap((successor) => indexes.get(successor) ?? []),
    };
  });
  const body = blocks.flatMap(({ lines }, index) => [plain(parts[index][0]), ...lines]);
  return { lines: [...heading.map(plain), ...body, plain("}")], blocks };
}
