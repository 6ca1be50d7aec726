/** What the names in a line of assembly stand for. Unknown registers are written as virtual ones, and the rest as symbols. */
import {
  type Description,
  type Formula,
  fillHoles,
  firstVirtual,
  type Operator,
  printRegister,
  type Register,
} from "@passloom/machine";
import type { Unknowns } from "../claims/unknowns.ts";
import { isRegister, type ModeChoice, type SomeOperand } from "../execution/code.ts";
import { fixedRegister, type SomeRegister } from "../execution/registers.ts";
import { sext, zext } from "../terms/bits.ts";
import { apply, applyTo } from "../terms/operators.ts";
import { constant, type Term, variable } from "../terms/term.ts";

const operators: Readonly<Record<string, Operator>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "shl",
};

export class Names {
  /** The address of a label of the sequence in hand, such as `1f` or `.`, or null for any other name. */
  labelled: (name: string) => Term | null = () => null;
  readonly machine: Description;
  private readonly registers: SomeRegister[] = [];
  private readonly constants = new Map<string, Term>();
  private readonly operands = new Map<string, SomeOperand>();

  constructor(readonly unknowns: Unknowns) {
    this.machine = unknowns.machine;
  }

  /** An operand of several modes is one symbol, which can only stand as a whole operand. */
  spell(operand: SomeOperand): string {
    if (operand.length === 1) return this.spellMode(operand[0]);
    const name = `_unknown_operand_${this.operands.size}`;
    this.operands.set(name, operand);
    return name;
  }

  spellMode({ mode, args }: ModeChoice): string {
    return fillHoles(mode.syntax[0], (index) => {
      const [arg, parameter] = [args[index], mode.parameters[index]];
      if (isRegister(arg) || parameter.kind === "register") return this.spellRegister(arg as SomeRegister);
      const name = `_unknown_constant_${this.constants.size}`;
      this.constants.set(
        name,
        this.unknowns.fit(arg, parameter, Math.max(arg.bits, this.machine.layout.pointer.bits)).arg,
      );
      return name;
    });
  }

  spellRegister(register: SomeRegister): string {
    const id = register.members.length === 1 ? register.members[0] : firstVirtual + this.registers.push(register) - 1;
    return printRegister(this.machine, id);
  }

  register(register: Register): SomeRegister | undefined {
    return register < firstVirtual ? fixedRegister(register) : this.registers[register - firstVirtual];
  }

  operand(written: Register | Formula): SomeOperand | undefined {
    return typeof written === "object" && written.kind === "symbol" ? this.operands.get(written.name) : undefined;
  }

  /** Whether only the linker could work it out. */
  needsRelocation(formula: Formula): boolean {
    if (formula.kind === "binary") return this.needsRelocation(formula.left) || this.needsRelocation(formula.right);
    if (formula.kind === "modified") return this.needsRelocation(formula.operand);
    return formula.kind === "symbol" && !this.constants.has(formula.name);
  }

  /** A symbol that nothing defines may be any address. Gives null for what is no number of so many bits. */
  valueOf(formula: Formula, bits: number): Term | null {
    switch (formula.kind) {
      case "number": {
        const value = BigInt(formula.value);
        return value === BigInt.asIntN(bits, value) || value === BigInt.asUintN(bits, value)
          ? constant(bits, value)
          : null;
      }
      case "symbol":
      case "local": {
        const { name, kind } = formula;
        const isFree = kind === "symbol" && !this.operands.has(name);
        const free = isFree ? variable(`symbol ${name}`, this.machine.layout.pointer.bits) : null;
        const value = this.constants.get(name) ?? this.labelled(name) ?? free;
        return value && sext(value, bits);
      }
      case "modified": {
        const modifier = this.machine.modifiers.find(({ name }) => name === formula.modifier);
        const inner = this.valueOf(formula.operand, bits);
        return modifier && inner ? applyTo(modifier.value, (leaf) => zext(inner, leaf.bits)) : null;
      }
      case "binary": {
        const [left, right] = [formula.left, formula.right].map((side) => this.valueOf(side, bits));
        const op = operators[formula.op];
        return op && left && right ? apply({ op, bits }, [sext(left, bits), sext(right, bits)]) : null;
      }
      case "float":
        return null;
    }
  }
}
