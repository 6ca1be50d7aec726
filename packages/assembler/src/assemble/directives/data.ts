/** Directives that put data or padding in a section. */

import { sectionFlags } from "@passloom/machine";
import { unitsOf } from "../../object/units.ts";
import type { Assembly } from "../assembly.ts";
import { noOperation } from "../instructions.ts";
import { floatPattern, integerUnits, leb128 } from "../numbers.ts";
import { fault } from "../statements.ts";
import { constantOf, requireConstant, type Term } from "../values.ts";
import type { Directive, Directives, Operands } from "./operands.ts";
import { readFile } from "./source.ts";

export const dataDirectives: Directives = {
  "byte dc.b": integers(8),
  "2byte dc.w dc": integers(16),
  "4byte dc.l": integers(32),
  "8byte": integers(64),
  "short hword half": aligned(16, integers(16)),
  "long int": aligned(32, integers(32)),
  "quad dword": aligned(64, integers(64)),
  word(assembly, operands) {
    const { wordBits } = assembly.machine.dialect;
    aligned(wordBits, integers(wordBits))(assembly, operands);
  },
  "float single ffloat": aligned(32, floats("float")),
  "double dfloat": aligned(64, floats("double")),
  uleb128: varying(false),
  sleb128: varying(true),
  ascii: strings([]),
  "asciz asciiz string": strings([0]),
  incbin(assembly, operands) {
    const units = unitsOf(assembly.machine.layout, readFile(assembly, operands.string()).bytes);
    const skip = operands.optional(() => operands.constant(0, units.length)) ?? 0;
    const count = operands.optional(() => operands.constant(0, units.length - skip)) ?? units.length - skip;
    add(assembly, units.subarray(skip, skip + count));
  },
  "space skip zero": (assembly, operands) => repeat(assembly, operands.term(), fillOf(assembly, operands, 8) ?? [0]),
  "ds.b dcb.b": block(8),
  "ds.w dcb.w ds dcb": block(16),
  "ds.l dcb.l": block(32),
  fill(assembly, operands) {
    const count = operands.term();
    const units = operands.optional(() => operands.constant(0, 8)) ?? 1;
    const value = operands.optional(() => operands.constant()) ?? 0;
    if (units > 0) repeat(assembly, count, integerUnits(assembly.machine.layout, value, units));
  },
  org: (assembly, operands) => advanceTo(assembly, operands.term(), fillOf(assembly, operands, 8)),
  align(assembly, operands) {
    const start = operands.offset;
    if (operands.constant() === 0) assembly.alignsData = false;
    operands.offset = start;
    alignment(assembly.machine.dialect.align, 8)(assembly, operands);
  },
  balign: alignment("units", 8),
  balignw: alignment("units", 16),
  balignl: alignment("units", 32),
  p2align: alignment("power", 8),
  p2alignw: alignment("power", 16),
  p2alignl: alignment("power", 32),
  even: ({ section, statement }) => section.alignTo(2, statement),
};

function unitsIn({ machine }: Assembly, bits: number): number {
  return Math.ceil(bits / machine.layout.unitBits);
}

function add(assembly: Assembly, units: ArrayLike<number>): void {
  const { section } = assembly;
  if (!section.hasContents && Array.from(units).some(Boolean)) fault(`section ${section.name} can hold only zeros`);
  assembly.settleLabels();
  section.append(units);
}

function aligned(bits: number, directive: Directive): Directive {
  return (assembly, operands) => {
    if (assembly.alignsData) assembly.section.alignTo(unitsIn(assembly, bits), assembly.statement);
    directive(assembly, operands);
  };
}

function integers(bits: number): Directive {
  return (assembly, operands) =>
    operands.each(() => {
      const { machine, section, statement } = assembly;
      const units = unitsIn(assembly, bits);
      assembly.settleLabels();
      if (bits === 8 && operands.peek() === '"') return add(assembly, operands.codes());
      const term = operands.term();
      const value = constantOf(machine, term);
      if (value !== null) return add(assembly, integerUnits(machine.layout, value, units));
      if (!section.hasContents) fault(`section ${section.name} can hold only zeros`);
      section.patches.push({ ...section.here, statement, term, units });
      section.reserve(units);
    });
}

function floats(name: "float" | "double"): Directive {
  return (assembly, operands) =>
    operands.each(() => {
      const { layout } = assembly.machine;
      const { format, bits } = layout.floats[name] ?? fault(`${assembly.machine.name} has no floating point`);
      const written = operands.word();
      const pattern = floatPattern(format, written) ?? fault(`'${written}' is not a floating-point number`);
      add(assembly, integerUnits(layout, pattern, unitsIn(assembly, bits)));
    });
}

function varying(isSigned: boolean): Directive {
  return (assembly, operands) =>
    operands.each(() => {
      const { machine, section, statement } = assembly;
      const term = operands.term();
      const value = constantOf(machine, term);
      if (value !== null) return add(assembly, leb128(value, isSigned, 1));
      const units = (atLeast: number): number[] => leb128(requireConstant(machine, term), isSigned, atLeast);
      assembly.settleLabels();
      section.close({ kind: "varying", units, statement, size: 1 });
    });
}

function strings(terminator: readonly number[]): Directive {
  return (assembly, operands) =>
    operands.each(() => {
      do add(assembly, operands.codes());
      while (operands.peek() === '"');
      add(assembly, terminator);
    });
}

function fillOf(assembly: Assembly, operands: Operands, bits: number): number[] | undefined {
  return operands.optional(() => integerUnits(assembly.machine.layout, operands.constant(), unitsIn(assembly, bits)));
}

function block(bits: number): Directive {
  return (assembly, operands) => {
    const zero = new Array<number>(unitsIn(assembly, bits)).fill(0);
    repeat(assembly, operands.term(), fillOf(assembly, operands, bits) ?? zero);
  };
}

function repeat(assembly: Assembly, count: Term, pattern: readonly number[]): void {
  const { machine, section, statement } = assembly;
  const sizeAt = (): number => {
    const times = requireConstant(machine, count);
    return times >= 0 ? times * pattern.length : fault(`this would move backwards, by ${-times}`);
  };
  // A section without contents is never written out, which is when a count that never became known would show.
  const isFixed = !section.hasContents || constantOf(machine, count) !== null;
  assembly.settleLabels();
  section.close({ kind: "padding", pattern, sizeAt, statement, size: isFixed ? sizeAt() : 0 }, isFixed);
}

/** The target is an address in this section, or a number that counts from its start. */
export function advanceTo(assembly: Assembly, target: Term, pattern: readonly number[] = [0]): void {
  const [start, here] = [assembly.dot(), assembly.dot()];
  start.location = { fragment: assembly.section.fragments[0], offset: 0 };
  const address = constantOf(assembly.machine, target) === null ? target : { op: "+", left: start, right: target };
  repeat(assembly, { op: "-", left: address, right: here }, pattern);
}

function alignment(scale: "units" | "power", fillBits: number): Directive {
  return (assembly, operands) => {
    const { section, statement, machine } = assembly;
    const align = scale === "power" ? 2 ** operands.constant(0, 24) : operands.constant(0, 2 ** 24) || 1;
    if ((align & (align - 1)) !== 0) fault("an alignment must be a power of two");
    const mayBeRun = (section.flags & sectionFlags.execute) !== 0 && align > machine.dialect.codeAlign;
    const pattern = fillOf(assembly, operands, fillBits) ?? (mayBeRun ? noOperation(assembly)?.units : undefined);
    const most = operands.optional(() => operands.constant(0)) || undefined;
    if (!assembly.alignsData) assembly.settleLabels();
    section.alignTo(align, statement, pattern ?? [0], most);
    assembly.settleLabels();
  };
}
