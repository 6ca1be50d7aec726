/** Random code must do the same on the simulator before and after the passes. PEEPHOLE_SEEDS asks for more of it. */
import { Diagnostics } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import {
  encode,
  immediate,
  isBlock,
  lengthOf,
  parseCandidates,
  printInstruction,
  registerNamed,
} from "@passloom/machine";
import { combine, idioms, rewrite } from "@passloom/peephole";
import { Processor } from "@passloom/simulator";
import { expect, test } from "vitest";
import { loadMachine } from "../../tools/machines.ts";
import { CodeMaker } from "./random-code.ts";

const seeds = Number(process.env.PEEPHOLE_SEEDS ?? 20);
const memorySize = 1 << 16;
const origins = [0xa000, 0xa400];

/** A `nop` follows whatever has a delay, and each branch, which then never goes to the very next instruction. */
function assemble(machine, blocks, origin) {
  const [nop] = parseCandidates(machine, "nop");
  const padded = blocks.map((code) =>
    code
      .filter(({ form }) => form.id >= 0)
      .flatMap((it) => {
        const isBranch = it.operands.some(({ args }) => args.some((arg) => isBlock(arg.base ?? null)));
        return [it, ...Array(Math.max(Number(isBranch), it.form.resultDelay, it.form.readHold)).fill(nop)];
      }),
  );
  const starts = [origin];
  for (const code of padded) starts.push(code.reduce((at, it) => at + lengthOf(it), starts.at(-1)));
  const units = [];
  for (const { form, operands } of padded.flat()) {
    const placed = operands.map(({ mode, args }) => ({
      mode,
      args: args.map((it) => (it.base ? immediate(starts[it.base.id]) : it)),
    }));
    const encoded = encode(machine, { form, operands: placed }, origin + units.length);
    expect(encoded.overflows, `${printInstruction(machine, { form, operands: placed })} at ${origin}`).toEqual([]);
    units.push(...encoded.units);
  }
  return Uint8Array.from(units);
}

/** Both versions lie in memory for both runs, so that a stray load finds the same. Null if the code overwrites itself. */
function run(machine, images, which, start, wanted) {
  const processor = new Processor(machine, { checkAlignment: false, checkHazards: false, addressBits: 16 });
  const { memory, registers } = processor;
  memory.map(0, memorySize, "write");
  memory.fill(0, start.memory);
  for (const [index, image] of images.entries()) memory.fill(origins[index], image);
  for (const [register, value] of start.registers) registers.set(register, value);
  processor.pc = origins[which];
  const isIntact = () => images[which].every((unit, at) => memory.peek(origins[which] + at) === unit);
  try {
    while (processor.pc !== origins[which] + images[which].length) {
      processor.step();
      if (!isIntact()) return null;
    }
  } catch (fault) {
    if (fault.kind === "trap") return fault.message;
    throw fault;
  }
  let hash = 0;
  for (let address = 0; address < memorySize; address += 4) hash = (Math.imul(hash, 31) + memory.load(address, 4)) | 0;
  return [hash, ...wanted.map((register) => registers.get(register))];
}

test.each([
  [
    "m68k",
    "d0 d1 d2 a0 a1 sp",
    /^(move[aq]?|lea|pea|(add|sub|cmp|and|or)[aqi]?|tst|ext|clr|swap|ls[lr]|neg|seq|slt)(\.|$)/,
  ],
  ["vax", "r0 r1 r2 r3 sp", /^(mov[az]?|cvt|push[a]?|add|sub|cmp|tst|bi[cst]|clr|inc|dec|mneg|ash)[bwl]+[23]?$/],
  [
    "mips",
    "zero v0 v1 a0 sp",
    /^(move|li|lui|addiu|[as][du][db]u|andi?|x?ori?|sltiu?|slt|s[lr][la]|[ls][bhw]u?|multu?|mf..)$/,
  ],
  ["pdp11", "r0 r1 r2 r3 sp", /^(mov|add|sub|cmp|tst|bi[cst]|clr|inc|dec|neg|asl)b?$/],
])(
  "%s",
  (name, names, favoured) => {
    const machine = loadMachine(name);
    const pool = names.split(" ").map((it) => registerNamed(machine, it));
    const flags = machine.registers.flatMap(({ bits }, register) => (bits === 1 ? register : []));
    const random = new Random(1);
    const maker = new CodeMaker(machine, pool, favoured, random);
    const memory = Uint8Array.from({ length: memorySize }, () => random.pick([0, 0, 1, 255, random.below(256)]));
    const text = (blocks) =>
      blocks.map((code) => code.map((it) => printInstruction(machine, it)).join("; ")).join("\n");
    let changed = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const fn = maker.function();
      const before = fn.blocks.map(({ instructions }) => instructions);
      const context = {
        target: machine,
        goal: random.pick(["speed", "size"]),
        options: {},
        diagnostics: new Diagnostics(),
      };
      for (let round = 0; round < 4; round++) random.pick([combine, combine, idioms, rewrite]).run(fn, context);
      const after = fn.blocks.map(({ instructions }) => instructions);
      if (text(after) === text(before)) continue;
      const images = [before, after].map((blocks, index) => assemble(machine, blocks, origins[index]));
      const value = () =>
        BigInt.asUintN(
          machine.layout.wordBits,
          BigInt(random.pick([0, 1, 2, 0x100, 0x2000, -1, 0x7fffffff, random.below(2 ** 32)])),
        );
      const registers = [
        ...pool.filter((it) => machine.registers[it].hardwired === null).map((it) => [it, value()]),
        ...flags.map((it) => [it, BigInt(random.below(2))]),
      ];
      const wanted = before.at(-1).at(-1).uses;
      const [expected, actual] = [0, 1].map((which) => run(machine, images, which, { memory, registers }, wanted));
      if (expected === null || actual === null) continue;
      changed++;
      expect(actual, `case ${seed}:\n${text(before)}\nbecame\n${text(after)}\n`).toEqual(expected);
    }
    expect(changed).toBeGreaterThan(seeds / 2);
  },
  600_000,
);
