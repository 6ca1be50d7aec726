/** No public single-step cases cover the 68020 or the MIPS FPU, so their descriptions are checked against QEMU. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { simulate } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { checkCases, type Suite } from "./suite.ts";
import { gccFor } from "./support/platforms.ts";
import { call } from "./support/processes.ts";

interface Extension {
  readonly target: string;
  readonly variants: readonly string[];
  readonly flags: readonly string[];
  readonly qemu: readonly string[];
  readonly lines: readonly string[];
  /** Directives for one record of starting values. */
  record(random: Random, line: string): string;
  /** Runs the line on each record in place, writes them all out and exits. */
  program(line: string): string;
}

const recordSize = 48;
const records = 200;

const each = (names: string, line: (name: string) => string[]): string[] => names.split(" ").flatMap(line);
const fields = ["%d2{%d3:%d1}", "%d2{#27:#9}", "(%a1){%d3:%d1}", "(%a1){#5:#32}"];

const m68020: Extension = {
  ...{ target: "m68k", variants: ["68020"], flags: ["-m68020"], qemu: ["qemu-m68k", "-cpu", "m68020"] },
  lines: [
    ...each("muls mulu", (op) => [`${op}.l %d1,%d0`, `${op}.l %d1,%d2:%d0`]),
    // An overflow leaves N and Z undefined.
    ...each("divs divu", (op) => [`${op}.l %d1,%d0`, `${op}l.l %d1,%d2:%d0`, `${op}.l %d1,%d3:%d0; andi #3,%ccr`]),
    ...each("bfextu bfexts", (op) => fields.map((field) => `${op} ${field},%d0`)),
    // For a field in a register, QEMU adds only the offset's low five bits to the result.
    ...fields.map((field) => `${field.startsWith("%") ? "andi.l #31,%d3; " : ""}bfffo ${field},%d0`),
    ...each("bftst bfchg bfclr bfset", (op) => fields.map((field) => `${op} ${field}`)),
    ...fields.map((field) => `bfins %d0,${field}`),
    ...each("5(%d1.w*4) 300(%d1.l*2) 70000(%d1.l*8)", (it) => [`lea ${it.replace("(", "(%a1,")},%a2; move.l %a2,%d0`]),
    "lea (70000,%d1.l*4),%a2; move.l %a2,%d0",
    "extb.l %d0",
  ],
  record(random) {
    const long = (): number => random.pick([random.below(2 ** 32), random.below(70), -random.below(70)]) || 1;
    return `.long ${[long(), long(), long(), random.below(120) - 60, ...Array.from({ length: 8 }, long)]}`;
  },
  program: (line) => `
    lea records,%a0
1:  movem.l (%a0),%d0-%d3; lea 32(%a0),%a1; move.w #0,%ccr
    ${line}
    move.w %ccr,16(%a0); movem.l %d0-%d3,(%a0)
    lea ${recordSize}(%a0),%a0; cmp.l #end,%a0; bne 1b
    moveq #4,%d0; moveq #1,%d1; move.l #records,%d2; move.l #end-records,%d3; trap #0
    moveq #1,%d0; moveq #0,%d1; trap #0`,
};

const conditions = "f un eq ueq olt ult ole ule sf ngle seq ngl lt nge le ngt";

const fpu: Extension = {
  ...{ target: "mips", variants: [], flags: ["-mhard-float"], qemu: ["qemu-mips"] },
  lines: each("s d", (format) => [
    ...each("add sub mul div", (op) => [`${op}.${format} $f0,$f2,$f4`]),
    ...each(`abs neg mov cvt.${format === "s" ? "d" : "s"}`, (op) => [`${op}.${format} $f0,$f2`]),
    ...each(conditions, (condition) => [`c.${condition}.${format} $f2,$f4; bc1f 2f; mtc1 $s0,$f0; 2:`]),
    ...each("0 1 2 3", (mode) => [`li $t0,${mode}; ctc1 $t0,$31; nop; cvt.w.${format} $f0,$f2`]),
    `cvt.${format}.w $f0,$f2`,
  ]),
  record(random, line) {
    // Which NaN arithmetic gives is not described, so only comparisons and rounding meet one.
    const unusual = /^(c\.|li)/.test(line) ? ["nan", "inf", 0] : [];
    const number = (): number | string =>
      random.pick([...unusual, 1, (random.below(40) - 20.5) / 2 + 0.25 || 1, 2 ** 31 - 0.5, -(2 ** 31), 1e30]);
    const fraction = (): number => (random.below(2 ** 32) - 2 ** 31) / 2 ** random.below(32);
    const value = (): string => {
      const chosen = random.below(2) ? number() : fraction();
      return /\.s /.test(line) ? `.long 0; .float ${chosen}` : `.double ${chosen}`;
    };
    return `.long 0,0; ${value()}; ${value()}; .space ${recordSize - 24}`;
  },
  program: (line) => `
    la $s0,records; la $s1,end
1:  l.d $f0,0($s0); l.d $f2,8($s0); l.d $f4,16($s0); nop
    ${line}
    s.d $f0,0($s0)
    addiu $s0,${recordSize}; bne $s0,$s1,1b
    li $v0,4004; li $a0,1; la $a1,records; subu $a2,$s1,$a1; syscall
    li $v0,4001; li $a0,0; syscall`,
};

export const extensions: Suite = {
  name: "extensions",
  summary: "the 68020's and the MIPS FPU's instructions do on the simulator what they do on QEMU",
  run(options) {
    const chosen = [m68020, fpu].filter(({ target }) => options.targets.includes(target));
    const cases = chosen.flatMap((extension) =>
      extension.lines.map((line, seed) => ({
        name: `${extension.target} ${line}`,
        check: () => compare(extension, line, seed, join(options.scratch, `${extension.target}-${seed}`)),
      })),
    );
    return checkCases(cases, options);
  },
};

async function compare(extension: Extension, line: string, seed: number, path: string): Promise<string | null> {
  const { target, variants, flags, qemu } = extension;
  const random = new Random(seed);
  const data = Array.from({ length: records }, () => extension.record(random, line));
  const text = [".globl _start; _start:", extension.program(line), ".data; .balign 8; records:", ...data, "end:\n"];
  writeFileSync(`${path}.s`, text.join("\n"));
  await call([...gccFor(target), ...flags, "-static", "-nostdlib", "-Wl,-e,_start", `${path}.s`, "-o", path]);
  const expected = Buffer.from((await call([...qemu, path])).stdout, "latin1");
  const written: Uint8Array[] = [];
  const write = (_: number, bytes: Uint8Array): void => void written.push(bytes.slice());
  const { fault } = simulate(loadMachine(target, variants), readFileSync(path), { write });
  if (fault) return fault.message;
  const actual = Buffer.concat(written);
  const shown = (bytes: Buffer, at: number): string => bytes.toString("hex", at * recordSize, (at + 1) * recordSize);
  const wrong = data.findIndex((_, at) => shown(actual, at) !== shown(expected, at));
  return wrong < 0 ? null : `${data[wrong]} gives ${shown(actual, wrong)}, not ${shown(expected, wrong)}`;
}
