/** Runs register transfers on symbols. */
import type { Expression, Place, Statement } from "@passloom/machine";
import { zext } from "../terms/bits.ts";
import { isBelow, not, select, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { plus } from "../terms/sums.ts";
import { constant, isConstant, isZero, type Term, variable } from "../terms/term.ts";
import { Journal } from "./journal.ts";
import { fixedRegister, registerIdBits, type SomeRegister } from "./registers.ts";
import type { State } from "./state.ts";

/** The meaning of what differs between a mode and an instruction: parameters, operands and the program counter. */
export interface Scope {
  read(expression: Expression): Term;
  assign(place: Place, value: Term): void;
}

/** How far a loop is followed while its condition is known, and while it is not. */
const mostTurns = { known: 300, unknown: 8 };

export class Transfers {
  private readonly locals: Journal<number>;

  constructor(
    private readonly state: State,
    private readonly scope: Scope,
  ) {
    this.locals = new Journal(state.path, (one, other) => truth(one === other));
  }

  run(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === "assign") this.assign(statement.place, this.evaluate(statement.value));
      if (statement.kind === "while") this.loop(statement.condition, statement.body, 0, 0);
      if (statement.kind === "if") {
        const condition = this.evaluate(statement.condition);
        this.runIf(condition, () => this.run(statement.ifSet));
        this.runIf(not(condition), () => this.run(statement.ifClear));
      }
      if (statement.kind === "trap") {
        const { path, traps } = this.state;
        traps.push({ when: path.isTaken, name: statement.name, code: statement.code && this.evaluate(statement.code) });
        return;
      }
    }
  }

  evaluate(expression: Expression): Term {
    const { registers, memory, path, start } = this.state;
    const { bits } = expression;
    switch (expression.kind) {
      case "constant":
        return constant(bits, expression.value);
      case "apply": {
        const { op, args } = expression;
        const values = (): Term[] => args.map((arg) => this.evaluate(arg));
        if (op !== "select") return apply(expression, values());
        const condition = this.evaluate(args[0]);
        if (isConstant(condition)) return this.evaluate(args[isZero(condition) ? 2 : 1]);
        const side = (when: Term, arg: Expression): Term => path.under(when, () => this.evaluate(arg));
        return select(condition, side(condition, args[1]), side(not(condition), args[2]));
      }
      case "register":
        return registers.read(fixedRegister(expression.register));
      case "indexed": {
        const [exists, register] = this.indexed(expression);
        return isZero(exists)
          ? constant(bits, 0)
          : select(exists, zext(registers.read(register), bits), constant(bits, 0));
      }
      case "memory":
        return memory.load(this.evaluate(expression.address), bits);
      case "local":
        return this.locals.read(expression.index, () => constant(bits, 0));
      case "undefined": {
        const likely = this.evaluate(expression.likely);
        const value = variable(`undefined ${start.undefinedValues.size}`, bits);
        start.undefinedValues.set(value, likely);
        return value;
      }
      default:
        return this.scope.read(expression);
    }
  }

  private assign(place: Place, value: Term): void {
    const { registers, memory } = this.state;
    if (place.kind === "register") registers.write(fixedRegister(place.register), value);
    else if (place.kind === "memory") memory.store(this.evaluate(place.address), value);
    else if (place.kind === "local") this.locals.write(place.index, value);
    else if (place.kind === "indexed") {
      const [exists, register] = this.indexed(place);
      this.runIf(exists, () => registers.write(register, value));
    } else this.scope.assign(place, value);
  }

  private runIf(condition: Term, work: () => void): void {
    if (!isZero(condition)) this.state.path.under(condition, work);
  }

  private loop(test: Expression, body: readonly Statement[], turns: number, unknownTurns: number): void {
    const condition = this.evaluate(test);
    this.runIf(condition, () => {
      if (turns === mostTurns.known || unknownTurns === mostTurns.unknown) {
        this.state.overruns.push(this.state.path.isTaken);
        return;
      }
      this.run(body);
      this.loop(test, body, turns + 1, unknownTurns + Number(!isConstant(condition)));
    });
  }

  /** An index reaches as far as the registers have the first one's width. */
  private indexed({ first, index }: Place & { kind: "indexed" }): [exists: Term, register: SomeRegister] {
    const { registers } = this.state.start.machine;
    const members: number[] = [];
    while (registers[first + members.length]?.bits === registers[first].bits) members.push(first + members.length);
    const offset = this.evaluate(index);
    const id = plus(zext(offset, registerIdBits), first);
    return [isBelow(offset, members.length), isConstant(id) ? fixedRegister(Number(id.value)) : { id, members }];
  }
}
