/** Reads values as polynomials in the indices of a nest's loops and its parameters, which are invariant values. */
import {
  type Block,
  type Comparison,
  comparisons,
  type IrLoop,
  isComparison,
  type Slot,
  type Type,
  type Value,
} from "@passloom/ir";
import { Polynomial } from "../algebra/polynomial.ts";
import type { Region } from "./region.ts";
import { type Entry, signedRange } from "./sizes.ts";

/** A phi that is `start` + `step` × `trip`. */
export interface Progression {
  readonly loop: IrLoop;
  readonly start: Value;
  readonly step: number;
  readonly isAddress: boolean;
  readonly trip: Polynomial;
}

export interface Address {
  readonly base: Value | Value["symbol"] | Slot;
  readonly offset: Polynomial;
}

/** `difference` is at least zero, or is not zero. */
export interface Condition {
  readonly kind: "atLeast" | "differs";
  readonly difference: Polynomial;
}

export function isParameter(variable: string): boolean {
  return variable.startsWith("p");
}

export function isSteady({ variables }: Polynomial): boolean {
  return variables.every(isParameter);
}

/** The most operations that one expression may have. */
const mostSteps = 100;

export class Reader {
  readonly progressions = new Map<Value, Progression>();
  readonly parameters = new Map<string, Value>();
  /** What must hold for the polynomials to be the values. */
  readonly sizes: Entry[] = [];
  /** Inequalities on parameters that must be tested before the nest, and those that define one by others. */
  readonly assumptions: Polynomial[] = [];
  readonly definitions: Polynomial[] = [];
  private site: Block;
  private fuel = 0;

  constructor(
    private readonly region: Region,
    private readonly type: Type,
  ) {
    this.site = region.preheader;
  }

  /** Whether the value is an integer no wider than an address. */
  canRead({ type }: Value): boolean {
    return type.kind === "int" && type.bits <= Math.min(this.type.bits, 32);
  }

  /** The value, as code in `site` sees it, modulo the size of its type. */
  integer(value: Value, site: Block): Polynomial | null {
    return this.tentatively(site, () => this.read(value));
  }

  address(value: Value, site: Block): Address | null {
    return this.tentatively(site, () => {
      const address = this.locate(value);
      if (address) this.fit(address.offset, this.type, "signed");
      return address;
    });
  }

  /** What holds when a branch goes to `target`. */
  condition(branch: Value, target: Block): Condition | null {
    if (branch.op !== "branch" || branch.targets[0] === branch.targets[1]) return null;
    return this.tentatively(branch.block as Block, () => {
      const [test] = branch.args;
      const stated: Comparison = isComparison(test.op) ? test.op : "ne";
      const op = branch.targets[0] === target ? stated : comparisons[stated].negated;
      const sides = isComparison(test.op) ? test.args : [test];
      const [left, right = Polynomial.of(0)] = sides.map((side) => this.read(side));
      if (!left || !right || op === "eq") return null;
      for (const side of [left, right]) this.fit(side, sides[0].type, op.endsWith("u") ? "unsigned" : "signed");
      if (op === "ne") return { kind: "differs", difference: left.minus(right) };
      const difference = op.startsWith("g") ? left.minus(right) : right.minus(left);
      return { kind: "atLeast", difference: difference.minus(op[1] === "t" ? 1 : 0) };
    });
  }

  /** Leaves no demands behind if the reading fails. */
  tentatively<Result>(site: Block, read: () => Result | null): Result | null {
    const lists = [this.sizes, this.assumptions, this.definitions];
    const lengths = lists.map(({ length }) => length);
    [this.site, this.fuel] = [site, mostSteps];
    const result = read();
    if (!result) for (const [index, list] of lists.entries()) list.length = lengths[index];
    return result;
  }

  assume(inequality: Polynomial): void {
    this.assumptions.push(inequality);
    this.fit(inequality, this.type, "signed");
  }

  fit(value: Polynomial, type: Type, reading: "signed" | "unsigned"): Polynomial {
    const [low, high] = signedRange(type);
    const mayBeNegative = isSteady(value) && !value.isConstant && [...value.terms.values()].some((term) => term < 0);
    if (reading === "unsigned" && mayBeNegative) this.assumptions.push(value);
    this.sizes.push({ value, within: reading === "signed" || mayBeNegative ? [low, high] : [0, high - low] });
    return value;
  }

  private read(value: Value): Polynomial | null {
    const { op } = value;
    if (!this.canRead(value)) return null;
    if (op === "const") return Polynomial.of(Number(value.constant));
    if (!value.block || op === "offset") return null;
    const isInvariant = this.region.isInvariant(value);
    const isResized = op === "sext" || op === "zext" || op === "trunc";
    const result = this.fuel-- > 0 && !(isInvariant && isResized) ? this.expand(value) : null;
    const isModest = result && [...result.terms.values()].every((term) => Math.abs(term) <= 2 ** 31);
    if (isModest && result.terms.size <= 16) return result;
    return isInvariant ? this.parameter(value) : null;
  }

  private expand(value: Value): Polynomial | null {
    const { op, args } = value;
    const progression = this.progressionOf(value);
    if (progression && !progression.isAddress) {
      return this.read(progression.start)?.plus(progression.trip.times(progression.step)) ?? null;
    }
    const isLinear = /^(add|sub|mul|shl|neg|not|sext|zext|trunc)$/.test(op) || (op === "phi" && args.length === 1);
    const [left, right = left] = isLinear ? args.map((arg) => this.read(arg)) : [];
    if (!left || !right) return null;
    switch (op) {
      case "add":
        return left.plus(right);
      case "sub":
        return left.minus(right);
      case "mul":
        if (isSteady(right)) return left.times(this.stride(args[1], right, left));
        return isSteady(left) ? right.times(this.stride(args[0], left, right)) : null;
      case "shl":
        return right.isConstant && right.constant >>> 0 < value.type.bits ? left.times(2 ** right.constant) : null;
      case "neg":
      case "not":
        return left.times(-1).minus(op === "not" ? 1 : 0);
      case "sext":
      case "zext":
        return this.fit(left, args[0].type, op === "sext" ? "signed" : "unsigned");
      default:
        return left;
    }
  }

  /** A row's length, such as `n + 2`, becomes one parameter, so that subscripts can be told apart by it. */
  private stride(value: Value, length: Polynomial, row: Polynomial): Polynomial {
    if (length.terms.size < 2 || isSteady(row) || !this.region.isInvariant(value)) return length;
    const parameter = this.parameter(value);
    for (const side of [parameter, length]) this.fit(side, value.type, "signed");
    this.definitions.push(parameter.minus(length), length.minus(parameter));
    return parameter;
  }

  private locate(value: Value): Address | null {
    const { op, args } = value;
    if (op === "global" || op === "slot") {
      return { base: op === "slot" ? value.slot : value.symbol, offset: Polynomial.of(Number(value.constant)) };
    }
    const progression = this.progressionOf(value);
    if (this.fuel-- > 0 && (progression || op === "offset")) {
      const from = this.locate(progression?.start ?? args[0]);
      const distance = progression?.trip.times(progression.step) ?? this.read(args[1]);
      if (from && distance) return { base: from.base, offset: from.offset.plus(distance) };
    }
    if (op === "phi" && args.length === 1 && this.fuel > 0) return this.locate(args[0]);
    return op !== "undefined" && this.region.isInvariant(value) ? { base: value, offset: Polynomial.of(0) } : null;
  }

  /** After its loop, a counter no longer follows the index. */
  private progressionOf(value: Value): Progression | null {
    const progression = this.progressions.get(value);
    return progression?.loop.contains(this.site) ? progression : null;
  }

  private parameter(value: Value): Polynomial {
    this.parameters.set(`p${value.id}`, value);
    return Polynomial.of(`p${value.id}`);
  }
}
