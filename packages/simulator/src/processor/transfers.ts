/** Interprets the register transfers that belong to no instruction, such as those that take an interrupt. */
import { type Expression, evaluate, type Place, type Statement } from "@passloom/machine";
import { ProcessorFault } from "../fault.ts";
import type { Processor } from "./processor.ts";

export function perform(processor: Processor, statements: readonly Statement[], parameter = 0): void {
  new Interpreter(processor, parameter).run(statements);
}

export function holds(processor: Processor, condition: Expression): boolean {
  return new Interpreter(processor, 0).value(condition) !== 0n;
}

class Interpreter {
  private readonly locals: bigint[] = [];

  constructor(
    private readonly processor: Processor,
    private readonly parameter: number,
  ) {}

  run(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === "assign") this.assign(statement.place, this.value(statement.value));
      else if (statement.kind === "if") this.run(this.value(statement.condition) ? statement.ifSet : statement.ifClear);
      else if (statement.kind === "while") while (this.value(statement.condition)) this.run(statement.body);
      else if (statement.kind === "spend") this.processor.spend(this.number(statement.cycles));
      else throw new ProcessorFault("trap", `trap: ${statement.name}`);
    }
  }

  value(expression: Expression): bigint {
    return evaluate(expression, (leaf) => this.read(leaf));
  }

  private read(leaf: Expression): bigint {
    const { registers, memory, pc } = this.processor;
    switch (leaf.kind) {
      case "register":
        return registers.get(leaf.register);
      case "indexed":
        return registers.get(leaf.first + this.number(leaf.index));
      case "memory":
        return BigInt(memory.load(this.number(leaf.address), this.unitsOf(leaf)));
      case "local":
        return this.locals[leaf.index];
      case "parameter":
        return BigInt(this.parameter);
      case "undefined":
        return this.value(leaf.likely);
      default:
        return BigInt(pc);
    }
  }

  private assign(place: Place, value: bigint): void {
    const { registers, memory } = this.processor;
    if (place.kind === "register") registers.set(place.register, value);
    else if (place.kind === "indexed") registers.set(place.first + this.number(place.index), value);
    else if (place.kind === "memory") memory.store(this.number(place.address), this.unitsOf(place), 1, Number(value));
    else if (place.kind === "local") this.locals[place.index] = value;
    else this.processor.pc = Number(value);
  }

  private number(expression: Expression): number {
    return Number(this.value(expression));
  }

  private unitsOf({ bits }: Place): number {
    return bits / this.processor.machine.layout.unitBits;
  }
}
