/** One round of obeying a script: moves the location counter through its commands, and gives out addresses. */
import { type Description, sectionFlags, sectionTypes } from "@passloom/machine";
import { integerUnits } from "../../assemble/numbers.ts";
import { alignUp } from "../../object/units.ts";
import { showAddress } from "../check.ts";
import { type Gathered, placeInput } from "../layout.ts";
import type { Distribution } from "./distribute.ts";
import { absoluteOf, located } from "./evaluate.ts";
import type { Names, Region } from "./names.ts";
import { occupy, suits } from "./regions.ts";
import type { Assertion, Assignment, Command, Expression, OutputDescription } from "./tree.ts";

export interface Setting {
  readonly machine: Description;
  readonly names: Names;
  readonly distribution: Distribution;
  readonly outputs: ReadonlyMap<OutputDescription, Gathered>;
  /** From the command line, by the section's name. */
  readonly starts: ReadonlyMap<string, number>;
  /** The symbols that the program or the script refers to. */
  readonly referenced: ReadonlySet<string>;
}

interface Placed {
  readonly output: Gathered;
  readonly region?: Region;
  readonly loadRegion?: Region;
}

export class Round {
  private dot = 0;
  private readonly placed: Placed[] = [];
  private readonly names: Names;

  constructor(private readonly setting: Setting) {
    this.names = setting.names;
    this.names.startRound();
  }

  obey(command: Command): void {
    if (command.kind === "output") this.placeOutput(command);
    else if (command.kind !== "region") this.obeyStatement(command, null);
    else {
      const region = this.names.regions.get(command.name) as Region;
      region.next = region.origin = this.address(command.origin);
      region.length = Number(absoluteOf(this.names.evaluate(command.length, this.dot)));
    }
  }

  private obeyStatement(statement: Assignment | Assertion, section: Gathered | null): void {
    const { names, dot } = this;
    if (statement.kind === "assert") {
      const holds = names.evaluate(statement.condition, dot, section).offset !== 0n;
      if (!holds) names.complain(statement.message, statement.position);
      return;
    }
    const { name, provides, position } = statement;
    if (provides && (names.isDefined(name) || !this.setting.referenced.has(name))) return;
    const value = located(names.evaluate(statement.value, dot, section), section);
    if (name !== ".") {
      names.symbols.set(name, value);
      return;
    }
    const target = this.wrapped(absoluteOf(value));
    if (!section || target >= dot) this.dot = target;
    else names.complain(`'.' cannot move backwards, from ${showAddress(dot)} to ${showAddress(target)}`, position);
  }

  private placeOutput(description: OutputDescription): void {
    const { name, position, contents } = description;
    const output = this.setting.outputs.get(description) as Gathered;
    const before = this.dot;
    const start = this.setting.starts.get(name) ?? (description.address && this.address(description.address));
    const isAllocated = (output.flags & sectionFlags.alloc) !== 0;
    const region = isAllocated ? this.regionFor(description, output, start !== undefined) : undefined;
    const asked = description.align ? this.alignment(description.align) : 1;
    const inputAlign = description.inputAlign && this.alignment(description.inputAlign);
    output.align = output.members.reduce((most, { header }) => Math.max(most, inputAlign ?? header.align), asked);
    const free = isAllocated ? (region?.next ?? this.dot) : 0;
    output.address = start === undefined ? alignUp(free, output.align) : alignUp(start, asked);
    this.placeContents(description, output, inputAlign);

    const previous = this.placed.findLast((it) => it.region === region);
    const follows = start === undefined && !description.loadAddress && previous;
    const loadRegion = description.loadRegion
      ? this.names.regionNamed(description.loadRegion, position)
      : (follows || undefined)?.loadRegion;
    if (description.loadAddress) output.loadAddress = this.address(description.loadAddress, output.address);
    else if (!isAllocated || (loadRegion && loadRegion === region)) output.loadAddress = output.address;
    else if (!loadRegion) output.loadAddress = output.address + (follows ? displacementOf(follows.output, output) : 0);
    else if (description.alignsWithInput) output.loadAddress = loadRegion.next + output.address - free;
    else output.loadAddress = alignUp(loadRegion.next, asked);

    const size = output.end - output.address;
    if (!isAllocated || (size === 0 && !contents.some(({ kind }) => kind === "assign"))) {
      this.dot = before;
      return;
    }
    this.placed.push({ output, region, loadRegion });
    if (region) occupy(this.names, region, name, output.address, size, position);
    if (loadRegion && loadRegion !== region && output.type !== sectionTypes.nobits) {
      occupy(this.names, loadRegion, name, output.loadAddress, size, position);
    }
  }

  private placeContents({ contents, fill }: OutputDescription, output: Gathered, inputAlign?: number): void {
    const { machine, distribution } = this.setting;
    const { layout } = machine;
    this.dot = output.address;
    output.inserts = [];
    let pattern = fill && this.pattern(fill);
    const pad = (address: number, end: number): void => {
      if (pattern && end > address) output.inserts.push({ address, end, pattern });
    };
    for (const content of contents) {
      const address = this.dot;
      if (content.kind === "fill") pattern = this.pattern(content.value);
      else if (content.kind === "data") {
        const value = BigInt.asUintN(content.bits, absoluteOf(this.names.evaluate(content.value, address)));
        this.dot += Math.ceil(content.bits / layout.unitBits);
        output.inserts.push({ address, end: this.dot, pattern: integerUnits(layout, value, this.dot - address) });
      } else if (content.kind === "select") {
        for (const member of distribution.get(content)?.filter(({ isLive }) => isLive) ?? []) {
          const end = placeInput(machine, member, this.dot, inputAlign);
          pad(this.dot, member.address);
          this.dot = end;
        }
      } else {
        this.obeyStatement(content, output);
        pad(address, this.dot);
      }
    }
    output.end = this.dot;
  }

  /** A section that names neither a region nor an address takes the first that suits it, or the one last used. */
  private regionFor(description: OutputDescription, output: Gathered, hasAddress: boolean): Region | undefined {
    const named = description.region ?? (hasAddress ? undefined : description.loadRegion);
    if (named || hasAddress) return named ? this.names.regionNamed(named, description.position) : undefined;
    return [...this.names.regions.values()].find((it) => suits(it, output)) ?? this.placed.at(-1)?.region;
  }

  /** A hexadecimal number stands for its own digits, and anything else for four bytes. */
  private pattern(expression: Expression): number[] {
    const written = expression.kind === "number" ? /^0x([\da-f]+)$/i.exec(expression.text)?.[1] : undefined;
    const digits = written ?? this.address(expression).toString(16).padStart(8, "0");
    const pairs = digits.padStart(alignUp(digits.length, 2), "0").match(/../g) ?? [];
    return pairs.map((pair) => Number.parseInt(pair, 16));
  }

  private alignment(expression: Expression): number {
    const align = this.address(expression) || 1;
    if ((align & (align - 1)) === 0) return align;
    this.names.complain(`an alignment must be a power of two, not ${align}`, expression.position);
    return 1;
  }

  private address(expression: Expression, dot = this.dot): number {
    return this.wrapped(absoluteOf(this.names.evaluate(expression, dot)));
  }

  /** Addresses wrap, but the end of memory is a place where `.` may stand. */
  private wrapped(value: bigint): number {
    const { bits } = this.setting.machine.layout.pointer;
    return Number(value === 1n << BigInt(bits) ? value : BigInt.asUintN(bits, value));
  }
}

/** A section is loaded as far from its address as the one before it, unless it lies below that one. */
function displacementOf(previous: Gathered, output: Gathered): number {
  return output.address < previous.address ? 0 : previous.loadAddress - previous.address;
}
