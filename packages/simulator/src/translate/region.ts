/**
 * Makes one JavaScript function of some blocks. A jump to a later block breaks out of the statements before it; a jump
 * back goes round through the switch that also serves as the entrance; any other jump returns its target.
 */
import { type BlockCode, translateBlock, type Unit } from "./block.ts";
import type { Block, Context, Site } from "./context.ts";
import { targetVariable } from "./instruction.ts";
import { prune } from "./prune.ts";
import { type Line, printLines, variablesIn } from "./script.ts";

export interface Translation {
  /** Starts at the block with this index and gives the address that it leaves for. It may pass `fuel` by `size`. */
  readonly run: (label: number, fuel: number) => number;
  /** In instructions. */
  readonly size: number;
  readonly sites: readonly Site[];
}

/** What translating a block has shown of it. Registers go by the slots of their limbs. */
export interface BlockSummary {
  readonly reads: ReadonlySet<number>;
  readonly writes: ReadonlySet<number>;
  readonly targets: ReadonlySet<number | null>;
  /** The length of its JavaScript. */
  readonly weight: number;
}

/** A block, with the addresses that it has been seen to leave for. */
export interface Profiled extends Block {
  readonly successors: readonly number[];
}

/** Whether the code at an address sets the register in a slot before it can read it. */
export type Deadness = (address: number, slot: number) => boolean;

/** Engines share the code of functions with the same text, and then cannot specialise it to one memory. */
let regionCount = 0;

/** The translation leaves every register exact. */
export function translateAlone(context: Context, block: Block): Translation & { readonly summary: BlockSummary } {
  const unit = unitOf(context, false);
  const code = translateBlock(unit, block);
  const { written, targets, systemCall, lastSite } = code;
  const call = systemCall === null ? [] : [`callSystem(${lastSite}, ${systemCall})`];
  const lines = withEnding(code, [...storesOf(code, written.keys()), countsOf(code), ...call, leaving(block)]);
  const body = printLines(lines);
  const loads = lines.filter((line) => line.kind === "set" && line.text.startsWith("registers["));
  const reads = new Set(loads.map((line) => Number(line.kind === "set" && line.variable.slice(1))));
  const summary = { reads, writes: new Set(written.keys()), targets, weight: body.length };
  return { ...compile(unit, "block", body), summary };
}

export function translateRegion(context: Context, blocks: readonly Profiled[], isDead: Deadness): Translation {
  const unit = unitOf(context, true);
  const labels = new Map(blocks.map(({ instructions }, label) => [instructions[0].address, label]));
  const bodies = blocks.map((block, label) => {
    const code = translateBlock(unit, block);
    const plain = [...code.written.keys()].filter((slot) => !context.registers.flags.has(slot));
    const ending = [...storesOf(code, plain), countsOf(code), ...departures(context, code, block, labels, isDead)];
    return `again${label}: for (;;) {\n${printLines(withEnding(code, ending))}}`;
  });
  const openings = bodies.map((_, label) => `before${label}: {`).reverse();
  const cases = bodies.map((_, label) => `case ${label}: break before${label};`);
  const body = `dispatch: for (;;) { ${openings.join(" ")} switch (label) { ${cases.join(" ")} } }\n${bodies.join("}\n")}}`;
  return compile(unit, `region${regionCount++}`, body);
}

/** A flag is stored only on the ways out that may read it, so the engine computes it only there. */
function departures(
  { registers }: Context,
  code: BlockCode,
  block: Profiled,
  labels: ReadonlyMap<number, number>,
  isDead: Deadness,
): string[] {
  const from = labels.get(block.instructions[0].address) ?? 0;
  const flags = [...code.written.keys()].filter((slot) => registers.flags.has(slot));
  const leave = leaving(block);
  const goTo = (label: number | undefined): string => {
    if (label === undefined) return leave;
    if (label > from) return `break before${label}`;
    const jump = label === from ? `continue again${label}` : `label = ${label}; continue dispatch`;
    return `if (instructions > fuel) { ${leave} } ${jump}`;
  };
  const wayTo = (target: number | null): string => {
    const live = flags.filter((slot) => target === null || !isDead(target, slot));
    return [...storesOf(code, live), goTo(target === null ? undefined : labels.get(target))].join("; ");
  };
  const expected = block.successors.filter((target) => labels.has(target) && !code.targets.has(target));
  const targets = [...expected, ...code.targets].sort((one, other) => Number(one === null) - Number(other === null));
  const ways = targets.map((target, index) =>
    index === targets.length - 1 ? wayTo(target) : `if (${targetVariable} === ${target}) { ${wayTo(target)} }`,
  );
  return block.isWritable && code.stores ? [`if (progress.isStale) { ${wayTo(null)} }`, ...ways] : ways;
}

function storesOf({ written }: BlockCode, slots: Iterable<number>): string[] {
  return [...slots].map((slot) => `registers[${slot}] = ${written.get(slot)}`);
}

function countsOf({ block, cycles }: BlockCode): string {
  return `instructions = instructions + ${block.instructions.length} | 0; cycles += ${cycles}`;
}

function leaving({ instructions }: Block): string {
  const jump = instructions.find(({ instruction }) => instruction.form.delaySlots > 0);
  return `progress.origin = ${(jump ?? instructions[instructions.length - 1]).address}; return ${targetVariable}`;
}

function withEnding({ lines }: BlockCode, ending: readonly string[]): Line[] {
  return prune([...lines, { kind: "do", text: ending.join(";\n") }], new Set());
}

function unitOf(context: Context, isHot: boolean): Unit {
  const { registers, memory, progress, load, store, trap, callSystem } = context;
  const tables = { view: memory.view, readable: memory.readable, writable: memory.writable };
  const named = { registers: registers.limbs, counts: progress.counts, progress, load, store, trap, callSystem };
  const bindings = Object.entries({ ...named, ...tables }).map(([name, value]) => [value, name] as const);
  return { context, bindings: new Map<unknown, string>(bindings), sites: [], isHot };
}

function compile({ bindings, sites }: Unit, name: string, body: string): Translation {
  const variables = new Set(variablesIn(body).filter((variable) => variable[0] !== "t"));
  const source = `"use strict"; return (function ${name}(label, fuel) {
let instructions = 0, cycles = 0, page = 0, ${[...variables].join(" = 0, ")} = 0;
try { ${body} } finally { ${addTo("counts[0]", "instructions")}; ${addTo("counts[1]", "cycles")}; } })`;
  return { run: new Function(...bindings.values(), source)(...bindings.keys()), size: sites.length, sites };
}

/** Without the halves an engine takes the total for a small integer, and compiles all again once it passes 2 ** 31. */
function addTo(total: string, amount: string): string {
  return `${total} = ${total} + 0.5 + ${amount} - 0.5`;
}
