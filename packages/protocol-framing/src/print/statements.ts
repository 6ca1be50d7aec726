/**
 * Spells each block's instructions as statements. A value that is used once, before anything can change it, is written
 * in place. An address is a path to a struct or an array, which is known here, and an index, which is computed.
 */
import { type Block, comparisons, isComparison, type Opcode, type Value, type Variable } from "@passloom/ir";
import type { ParameterKind, Program, Routine } from "../code/program.ts";
import type { Member, Struct } from "../code/records.ts";

/** What differs between C and JavaScript. */
export interface Dialect {
  /** The words that jump to a label. */
  readonly forward: string;
  readonly backward: string;
  /** Puts a label at the end of some lines. */
  labelEnd(label: string, lines: string[]): string[];
  nameOf(symbol: string): string;
  numeral(value: number): string;
  operation(op: Opcode, left: string, right: string): string;
  /** A comparison as a number. */
  truth(comparison: string): string;
  parameter(name: string, kind: ParameterKind): Spelling;
  member(owner: Path, name: string): string;
  /** The argument for a pointer. */
  pointer(path: Path, index: string): string;
  /** Adapts a value that leaves or enters a member of 32 bits. */
  long(value: string, isStore: boolean): string;
}

export interface Path {
  readonly text: string;
  readonly type: Member["type"];
  readonly isArray: boolean;
  readonly isParameter?: boolean;
}

/** A number; or with a path, an index into that. */
export interface Spelling {
  readonly text: string;
  readonly path?: Path;
}

export interface Spelled {
  readonly lines: string[];
  /** For a block that ends in a branch, its condition and the opposite. */
  readonly holds: string;
  readonly fails: string;
}

export class Statements {
  readonly locals: string[] = [];
  private readonly spellings = new Map<Value, Spelling>();
  private readonly variables = new Map<Variable, Spelling>();
  private readonly users = new Map<Value, Value[]>();
  private readonly taken: Set<string>;
  private readonly pending = new Set<Value>();
  private lines: string[] = [];

  constructor(
    private readonly program: Program,
    private readonly routine: Routine,
    private readonly dialect: Dialect,
  ) {
    this.taken = new Set(Object.keys(routine.parameters));
    for (const user of routine.fn.instructions()) {
      for (const arg of user.args) this.users.set(arg, [...(this.users.get(arg) ?? []), user]);
    }
  }

  /** A block must be asked for after its dominators. */
  of(block: Block): Spelled {
    this.lines = [];
    for (const instruction of block.instructions.slice(0, -1)) this.instruction(instruction);
    const { op, args } = block.terminator;
    if (op === "return") this.statement(args[0] ? `return ${bare(this.use(args[0]).text)};` : "return;");
    if (op !== "branch") return { lines: this.lines, holds: "", fails: "" };
    const [test] = args;
    if (!isComparison(test.op) || !this.pending.has(test)) {
      const { text } = this.use(test);
      return { lines: this.lines, holds: bare(text), fails: `!${text}` };
    }
    this.pending.delete(test);
    const [left, right] = test.args.map((arg) => this.use(arg).text);
    const [holds, fails] = [test.op, comparisons[test.op].negated].map((it) =>
      bare(this.dialect.operation(it, left, right)),
    );
    return { lines: this.lines, holds, fails };
  }

  private instruction(value: Value): void {
    const { dialect } = this;
    const [first, second] = value.op === "call" ? [] : value.args.map((arg) => this.use(arg));
    if (value.op === "param") {
      const [name, kind] = Object.entries(this.routine.parameters)[Number(value.constant)];
      this.spellings.set(value, dialect.parameter(name, kind));
    } else if (value.op === "set") {
      const { variable } = value;
      const target = this.variables.get(variable) ?? { text: this.declare(variable.name), path: first.path };
      this.variables.set(variable, target);
      this.statement(`${target.text} = ${bare(first.text)};`);
    } else if (value.op === "store") {
      const stored = first.path?.type === "long" ? dialect.long(second.text, true) : second.text;
      this.statement(`${elementOf(first)} = ${bare(stored)};`);
    } else if (value.op === "call") this.call(value);
    else this.define(value, this.compute(value, first, second));
  }

  private compute(value: Value, first: Spelling, second: Spelling): Spelling {
    const { dialect } = this;
    if (value.op === "get") return this.variables.get(value.variable) as Spelling;
    if (value.op === "load") {
      return { text: first.path?.type === "long" ? dialect.long(elementOf(first), false) : elementOf(first) };
    }
    if (value.op === "sub" && second.text === "0") return { text: first.text };
    if (value.op !== "offset") {
      const text = dialect.operation(value.op, first.text, second.text);
      return { text: isComparison(value.op) ? dialect.truth(text) : text };
    }
    const path = first.path as Path;
    if (typeof path.type === "string") {
      return { path, text: first.text === "0" ? second.text : dialect.operation("add", first.text, second.text) };
    }
    const { name, type, count } = memberAt(path.type, Number(value.args[1].constant));
    return { text: "0", path: { text: dialect.member(path, name), type, isArray: Boolean(count) } };
  }

  private call(value: Value): void {
    const [callee, ...args] = value.args;
    const texts = args
      .map((arg) => this.use(arg))
      .map(({ path, text }) => (path ? this.dialect.pointer(path, bare(text)) : bare(text)));
    const text = `${this.dialect.nameOf(callee.symbol.name)}(${texts.join(", ")})`;
    const name = this.users.has(value) ? this.declare("returned") : null;
    this.statement(name ? `${name} = ${text};` : `${text};`);
    if (name) this.spellings.set(value, { text: name });
  }

  private define(value: Value, spelling: Spelling): void {
    const users = this.users.get(value) ?? [];
    this.spellings.set(value, spelling);
    if (users.length === 0 || spelling.text === "0") return;
    if (users.length === 1 && users[0].block === value.block) this.pending.add(value);
    else this.hold(value);
  }

  private hold(value: Value): void {
    const { text, path } = this.use(value);
    const name = this.declare("held");
    this.lines.push(`${name} = ${bare(text)};`);
    this.spellings.set(value, { text: name, path });
  }

  private statement(line: string): void {
    for (const value of [...this.pending]) this.hold(value);
    this.lines.push(line);
  }

  private use(value: Value): Spelling {
    if (value.op === "const") return { text: this.dialect.numeral(Number(value.constant) >>> 0) };
    if (value.op === "global") {
      const table = [...this.program.tables.values()].find(({ symbol }) => symbol === value.symbol);
      return {
        text: "0",
        path: { text: this.dialect.nameOf(value.symbol.name), type: table?.element ?? "byte", isArray: true },
      };
    }
    this.pending.delete(value);
    return this.spellings.get(value) as Spelling;
  }

  private declare(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${wanted}${suffix}`;
    this.taken.add(name);
    this.locals.push(name);
    return name;
  }
}

function memberAt({ members }: Struct, offset: number): Member {
  return members.find((member) => member.offset === offset) as Member;
}

function elementOf({ path, text }: Spelling): string {
  return path?.isArray ? `${path.text}[${bare(text)}]` : `${path?.text}`;
}

/** Without the parentheses around all of it. A dialect puts them around every operation. */
function bare(text: string): string {
  return text.startsWith("(") ? text.slice(1, -1) : text;
}

export const symbols: Partial<Record<Opcode, string>> = {
  ...{ add: "+", sub: "-", mul: "*", divu: "/", remu: "%", and: "&", or: "|", xor: "^", shl: "<<", shru: ">>" },
  ...{ eq: "==", ne: "!=", ltu: "<", leu: "<=", gtu: ">", geu: ">=" },
};
