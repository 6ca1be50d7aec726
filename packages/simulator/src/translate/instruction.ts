/** Translates one decoded instruction: its operands' modes in order, then its timing, then its effect. */
import type { Application, Expression, Operand, Place, Register, Statement } from "@passloom/machine";
import { slice } from "./bit-fields.ts";
import type { Context, Located } from "./context.ts";
import { operate } from "./operate.ts";
import type { Script } from "./script.ts";
import type { Storage } from "./storage.ts";
import { choose, compare, constant, limbCount, type Term, type Value } from "./terms.ts";
import { isForwarded, traitsOf } from "./traits.ts";

/** A loop whose condition is constant, such as one over a register list, is unrolled this far. */
const mostUnrolled = 20;

/** What a block's instructions add to, beside its lines. */
export interface Tally {
  /** Those that are known now. The rest are added to the variable `cycles`. */
  cycles: number;
  /** Where the block may go next, with null for an address that is computed. */
  readonly targets: Set<number | null>;
  /** The code of the call to the system that ends the block. */
  systemCall: Term | null;
}

/** Jumps assign it. It is the first that a script gives out. */
export const targetVariable = "v0";

export class InstructionTranslator {
  private readonly values: Value[] = [];
  private readonly addresses: Value[] = [];
  private readonly locals = new Map<number, string[]>();
  /** The operand whose mode is in hand. */
  private operand: Operand | null = null;
  /** How many undecided conditions enclose the statement in hand. */
  private depth = 0;

  constructor(
    private readonly context: Context,
    private readonly script: Script,
    private readonly storage: Storage,
    private readonly tally: Tally,
    private readonly located: Located,
  ) {}

  translate(): void {
    const { form, operands } = this.located.instruction;
    this.waitForUnits();
    this.tally.cycles += form.unit ? 1 : form.cycles;
    for (const [index, operand] of operands.entries()) {
      const { modes, cycles } = form.operands[index];
      this.tally.cycles += cycles[modes.indexOf(operand.mode)];
      this.operand = operand;
      this.run(operand.mode.before);
      this.evaluateOperand(operand, index);
      this.run(operand.mode.after);
      this.locals.clear();
    }
    this.operand = null;
    this.run(form.timing);
    this.locals.clear();
    this.run(form.effect);
  }

  private waitForUnits(): void {
    const { script, context, located } = this;
    const wait = context.interlocks.waitFor(located.instruction);
    if (!wait) return;
    const cell = (index: number): string => `${script.refer(context.interlocks.ready)}[${index}]`;
    // Times are kept half a cycle late, so that an engine never takes them for small integers.
    const now = script.hold(`(counts[1] + 0.5 + cycles + ${this.tally.cycles})`);
    const later = (time: Term, index: number): Term =>
      script.hold(`(${cell(index)} > ${time} ? ${cell(index)} : ${time})`);
    const start = wait.awaited.reduce(later, now);
    for (const index of wait.held) script.perform(`${cell(index)} = ${start} + ${located.instruction.form.cycles}`);
    script.perform(`cycles += ${start} - ${now} | 0`);
  }

  private evaluateOperand({ mode, args }: Operand, index: number): void {
    const { form } = this.located.instruction;
    const { script, storage } = this;
    if (mode.kind === "memory") this.addresses[index] = script.holdValue(this.evaluate(mode.expression));
    if (!traitsOf(form).fetched.has(index)) return;
    if (mode.kind === "memory") {
      this.values[index] = script.holdValue(storage.load(this.addresses[index].limbs[0], mode.bits));
    } else if (mode.kind === "immediate") {
      this.values[index] = script.holdValue(this.evaluate(mode.expression));
    } else {
      const register = args[0] as Register;
      const whole = isForwarded(form, index) ? storage.readForwarded(register) : null;
      this.values[index] = script.holdValue(slice(script, whole ?? storage.readRegister(register), 0, mode.bits));
    }
  }

  private run(statements: readonly Statement[]): void {
    for (const statement of statements) if (this.tally.systemCall === null) this.execute(statement);
  }

  private execute(statement: Statement): void {
    switch (statement.kind) {
      case "assign":
        this.assign(statement.place, this.evaluate(statement.value));
        break;
      case "if":
        this.branch(this.termOf(statement.condition), statement.ifSet, statement.ifClear);
        break;
      case "while":
        this.loop(statement.condition, statement.body);
        break;
      case "trap":
        this.trap(statement.name, statement.code && this.termOf(statement.code));
        break;
      case "spend":
        this.spend(this.termOf(statement.cycles));
    }
  }

  private branch(condition: Term, ifSet: readonly Statement[], ifClear: readonly Statement[]): void {
    if (typeof condition === "number") {
      this.run(condition === 0 ? ifClear : ifSet);
    } else {
      this.script.branch(condition, this.conditionally(ifSet), this.conditionally(ifClear));
    }
  }

  private loop(condition: Expression, body: readonly Statement[]): void {
    for (let turn = 0; turn < mostUnrolled; turn++) {
      let test: Term = "";
      const lines = this.script.capture(() => {
        test = this.termOf(condition);
      });
      if (typeof test !== "number") break;
      // A read that decides nothing may still fault.
      this.script.lines.push(...lines);
      if (test === 0) return;
      this.run(body);
    }
    this.script.loop(() => this.termOf(condition), this.conditionally(body));
  }

  private conditionally(statements: readonly Statement[]): () => void {
    return () => {
      this.depth++;
      this.run(statements);
      this.depth--;
    };
  }

  private trap(name: string, code: Term | null): void {
    const { trap } = this.context.machine.system;
    if (this.depth === 0 && name === trap.name && (trap.code === null || trap.code === code)) {
      this.tally.systemCall = this.script.hold(code ?? 0);
    } else {
      this.script.perform(`trap(${this.storage.site}, ${this.script.refer(name)}, ${code})`);
    }
  }

  private spend(cycles: Term): void {
    if (typeof cycles === "number" && this.depth === 0) this.tally.cycles += cycles;
    else this.script.perform(`cycles += ${cycles}`);
  }

  private assign(place: Place, value: Value): void {
    const { script, storage } = this;
    if (place.kind === "memory") {
      storage.store(this.termOf(place.address), value);
    } else if (place.kind === "operand" && this.addresses[place.index]) {
      storage.store(this.addresses[place.index].limbs[0], value);
    } else if (place.kind === "local") {
      const { limbs } = value.bits > 32 ? script.holdValue(value) : value;
      for (const [index, variable] of this.variablesOf(place).entries()) script.set(variable, limbs[index]);
    } else if (place.kind === "pc") {
      const [target] = value.limbs;
      if (this.depth === 0) this.tally.targets.clear();
      this.tally.targets.add(typeof target === "number" ? target : null);
      script.set(targetVariable, target);
    } else if (place.kind === "indexed") {
      const held = script.holdValue(value);
      for (const [register, isChosen] of this.choicesOf(place)) {
        if (isChosen === 1) storage.writeRegister(register, held);
        else script.branch(isChosen, () => storage.writeRegister(register, held));
      }
    } else {
      storage.writeRegister(place.kind === "register" ? place.register : this.registerIn(place.index), value);
    }
  }

  private evaluate(expression: Expression): Value {
    const { script, storage } = this;
    const { bits } = expression;
    switch (expression.kind) {
      case "constant":
        return constant(bits, expression.value);
      case "apply":
        return this.apply(expression);
      case "register":
        return storage.readRegister(expression.register);
      case "indexed":
        return this.readIndexed(expression);
      case "parameter": {
        const arg = this.operand?.args[expression.index] ?? 0;
        return typeof arg === "number" ? slice(script, storage.readRegister(arg), 0, bits) : constant(bits, arg.offset);
      }
      case "operand":
        return this.values[expression.index];
      case "address":
        return this.addresses[expression.operand];
      case "identity":
        return constant(bits, this.registerIn(expression.index));
      case "memory":
        return storage.load(this.termOf(expression.address), bits);
      case "local":
        return { bits, limbs: this.variablesOf(expression).map((variable) => script.get(variable)) };
      case "pc":
        return constant(bits, this.located.address);
      case "next":
        return constant(bits, this.located.next);
      case "undefined":
        return this.evaluate(expression.likely);
    }
  }

  private apply(application: Application): Value {
    const { op, bits, args } = application;
    const { script } = this;
    if (op !== "select") {
      const values = args.map((arg) => this.evaluate(arg));
      return operate(script, application, values);
    }
    const condition = this.termOf(args[0]);
    if (typeof condition === "number") return this.evaluate(args[condition === 0 ? 2 : 1]);
    const side = (index: number) => (): readonly Term[] => this.evaluate(args[index]).limbs;
    return { bits, limbs: script.select(condition, side(1), side(2)) };
  }

  private readIndexed(place: Place & { kind: "indexed" }): Value {
    let limbs = constant(place.bits, 0).limbs;
    for (const [register, isChosen] of this.choicesOf(place)) {
      const chosen = slice(this.script, this.storage.readRegister(register), 0, place.bits);
      limbs = limbs.map((otherwise, index) => choose(isChosen, chosen.limbs[index], otherwise));
    }
    return { bits: place.bits, limbs };
  }

  /** The registers that the place may be, each with the condition under which it is. */
  private choicesOf({ first, index }: Place & { kind: "indexed" }): [Register, Term][] {
    const chosen = this.script.hold(this.termOf(index));
    if (typeof chosen === "number") return [[first + chosen, 1]];
    const { registers } = this.context.machine;
    const choices: [Register, Term][] = [];
    for (let at = 0; at < 2 ** index.bits && registers[first + at]?.bits === registers[first].bits; at++) {
      choices.push([first + at, compare(chosen, "===", at)]);
    }
    return choices;
  }

  /** In a mode, the register in that parameter; in an effect, the one in that operand. */
  private registerIn(index: number): Register {
    return (this.operand ? this.operand.args[index] : this.located.instruction.operands[index].args[0]) as Register;
  }

  private variablesOf({ index, bits }: Place & { kind: "local" }): string[] {
    const variables = this.locals.get(index) ?? [];
    while (variables.length < limbCount(bits)) variables.push(this.script.newVariable());
    this.locals.set(index, variables);
    return variables.slice(0, limbCount(bits));
  }

  private termOf(expression: Expression): Term {
    return this.evaluate(expression).limbs[0];
  }
}
