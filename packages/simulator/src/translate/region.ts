/**
 * Makes one JavaScript function of some blocks. A jump to a later block breaks out of the statements before it; a jump
 * back goes round through the switch that also serves as the entrance; any other jump returns its target.
 */
import { type BlockCode, translateBlock, type Unit } from "./block.ts";
import type { Block, Context, Site } from "./context.ts";
import { deadFlags } from "./dead-flags.ts";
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

/** A block, with the addresses that it has been seen to leave for. */
export interface Profiled extends Block {
  readonly successors: readonly number[];
}

let hotCount = 0;

export function translateRegion(context: Context, blocks: readonly Profiled[], isHot: boolean): Translation {
  const unit: Unit = { context, bindings: bindingsOf(context), sites: [], isHot };
  const codes = blocks.map((block) => translateBlock(unit, block));
  const labels = new Map(isHot ? blocks.map(({ instructions }, label) => [instructions[0].address, label]) : []);
  const dead = deadFlags(context, codes, labels);
  const bodies = codes.map((code, label) => {
    const lines = prune([...code.lines, ...ending(code, dead[label])], new Set([targetVariable]));
    return printLines(lines) + departure(code, blocks[label].successors, label, labels);
  });
  const variables = new Set(bodies.flatMap(variablesIn).filter((variable) => variable[0] !== "t"));
  const source = `"use strict";
    return (function ${isHot ? `region${hotCount++}` : "block"}(label, fuel) {
      let instructions = 0, cycles = 0, page = 0, ${[...variables].join(" = 0, ")} = 0;
      try {
        ${isHot ? connected(bodies) : bodies[0]}
      } finally {
        progress.instructions += instructions;
        progress.cycles += cycles;
      }
    })`;
  const run = new Function(...unit.bindings.values(), source)(...unit.bindings.keys());
  return { run, size: unit.sites.length, sites: unit.sites };
}

function bindingsOf({ registers, memory, progress, load, store, trap, callSystem }: Context): Unit["bindings"] {
  const { view, readable, writable } = memory;
  const named = { registers: registers.limbs, view, readable, writable, progress, load, store, trap, callSystem };
  return new Map(Object.entries(named).map(([name, value]) => [value, name]));
}

function ending({ block, written, cycles, systemCall, lastSite }: BlockCode, dead: ReadonlySet<number>): Line[] {
  const texts = [...written].filter((slot) => !dead.has(slot)).map((slot) => `registers[${slot}] = r${slot}`);
  texts.push(`instructions = instructions + ${block.instructions.length} | 0; cycles += ${cycles}`);
  if (systemCall !== null) texts.push(`callSystem(${lastSite}, ${systemCall})`);
  return texts.map((text) => ({ kind: "do", text }));
}

function departure(code: BlockCode, seen: readonly number[], from: number, labels: Map<number, number>): string {
  const { block, targets, stores } = code;
  const origin = block.instructions.findLast(({ instruction }) => instruction.form.delaySlots > 0);
  const leave = `progress.origin = ${(origin ?? block.instructions[block.instructions.length - 1]).address}; return ${targetVariable};`;
  const steps = block.isWritable && stores && labels.size > 0 ? [`if (progress.isStale) { ${leave} }`] : [];
  const goTo = (label: number): string =>
    label > from ? `break before${label};` : `if (instructions > fuel) { ${leave} } label = ${label}; continue;`;
  const inside = [...new Set([...targets, ...seen])].flatMap((target) => {
    const label = target === null ? undefined : labels.get(target);
    return label === undefined ? [] : [{ target, label }];
  });
  const isClosed = !targets.has(null) && inside.length === targets.size;
  for (const [index, { target, label }] of inside.entries()) {
    const isLast = isClosed && index === inside.length - 1;
    steps.push(isLast ? goTo(label) : `if (${targetVariable} === ${target}) { ${goTo(label)} }`);
  }
  if (!isClosed) steps.push(leave);
  return steps.join("\n");
}

function connected(bodies: readonly string[]): string {
  const openings = bodies.map((_, label) => `before${label}: {`).reverse();
  const cases = bodies.map((_, label) => `case ${label}: break before${label};`);
  const closings = bodies.map((body) => `}\n{\n${body}\n}`);
  return `for (;;) {\n${openings.join(" ")}\nswitch (label) { ${cases.join(" ")} }\n${closings.join("\n")}\n}`;
}
