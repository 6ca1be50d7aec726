/** Assembles a file to tell, for each statement, its bytes, its cycles and the line of source that it comes from. */
import { Diagnostics, type Position, type SourceFile } from "@passloom/ir";
import {
  createDecoder,
  type Decoded,
  type Decoder,
  type Description,
  type Expression,
  evaluate,
  leavesOf,
} from "@passloom/machine";
import { readAndLayOut } from "../assemble/assemble.ts";
import { type AssembleOptions, Assembly } from "../assemble/assembly.ts";
import { Contents } from "../assemble/contents.ts";
import { addressOf, type Location } from "../assemble/section.ts";
import type { Statement } from "../assemble/statements.ts";
import type { SourceLine } from "../debugging/lines.ts";

export interface ListedStatement {
  /** As it is written, and where. */
  readonly text: string;
  readonly position: Position;
  readonly section: string;
  readonly offset: number;
  readonly size: number;
  /** Fields that the linker fills in hold 0. Empty in a section of zeros. */
  readonly units: ArrayLike<number>;
  /** Null for what is not an instruction. Without stalls. */
  readonly cycles: number | null;
  /** The cycles depend on data, or on whether a branch is taken, and are those of the usual case. */
  readonly varies: boolean;
  /** For an instruction, what the last `.loc` said. */
  readonly source: { readonly path: string; readonly line: number } | null;
}

interface Extent {
  readonly statement: Statement;
  readonly start: Location;
  readonly end: Location;
  readonly isCode: boolean;
  readonly line: SourceLine | null;
}

export function listAssembly(file: SourceFile, machine: Description, options: AssembleOptions = {}): ListedStatement[] {
  const assembly = new Assembly(machine, file, options, options.diagnostics ?? new Diagnostics());
  const extents: Extent[] = [];
  readAndLayOut(assembly, file, (read) => {
    const { section, statement } = assembly;
    const { here: start, endOfCode } = section;
    read();
    const isCode = section.endOfCode !== endOfCode;
    extents.push({ statement, start, end: section.here, isCode, line: isCode ? assembly.lines.current : null });
  });
  const contents = new Map([...assembly.sections.values()].map((it) => [it, new Contents(assembly, it).units]));
  assembly.diagnostics.throwIfFailed();
  const decoder = createDecoder(machine);
  return extents.map(({ statement: { text, ...position }, start, end, isCode, line }) => {
    const { section } = start.fragment;
    const [offset, size] = [addressOf(start), addressOf(end) - addressOf(start)];
    const units = contents.get(section)?.subarray(offset, offset + size) ?? [];
    const time = isCode ? timeOf(decoder, units) : { cycles: null, varies: false };
    const source = line && { path: assembly.lines.files[line.file] ?? "", line: line.line };
    return { text, position, section: section.name, offset, size, units, ...time, source };
  });
}

/** A statement may be several instructions: a macro, a far branch, or one with its no-ops. */
function timeOf(decoder: Decoder, units: ArrayLike<number>): { cycles: number; varies: boolean } {
  let [cycles, varies] = [0, false];
  for (let offset = 0; offset < units.length; ) {
    const decoded = decoder((at) => units[at] ?? 0, offset);
    if (!decoded) return { cycles, varies: true };
    const { form, operands } = decoded.instruction;
    const spent = fixedSpending(decoded);
    cycles += operands.reduce(
      (sum, { mode }, index) => {
        const choices = form.operands[index];
        return sum + (choices.cycles[choices.modes.indexOf(mode)] ?? 0);
      },
      form.cycles + (spent ?? form.typicalExtraCycles),
    );
    varies ||= spent === null;
    offset += decoded.units;
  }
  return { cycles, varies };
}

/** The rest of the time, where it follows from constants alone, as for a shift by 4 or a list of registers. */
function fixedSpending({ instruction: { form, operands } }: Decoded): number | null {
  const isKnown = (leaf: Expression): boolean =>
    leaf.kind === "constant" || (leaf.kind === "operand" && operands[leaf.index].mode.kind === "immediate");
  const valueOfOperand = (leaf: Expression): bigint => {
    const { mode, args } = operands[leaf.kind === "operand" ? leaf.index : 0];
    return evaluate(mode.expression, (parameter) => {
      const arg = args[parameter.kind === "parameter" ? parameter.index : 0];
      return BigInt.asUintN(parameter.bits, BigInt(typeof arg === "number" ? arg : arg.offset));
    });
  };
  let spent = 0;
  for (const statement of form.timing) {
    if (statement.kind !== "spend" || !leavesOf(statement.cycles).every(isKnown)) return null;
    spent += Number(evaluate(statement.cycles, valueOfOperand));
  }
  return spent;
}
