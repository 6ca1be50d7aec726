import type { Expression, Form, Mode, OperandClass, Parameter, Register, Statement } from "../model/index.ts";
import { MachineInstruction } from "./instruction.ts";
import type { Immediate, Operand } from "./operand.ts";

/** Wider than any register, so that a placeholder's write is never a partial one. */
const bits = 128;

function bareMode(id: number, kind: "register" | "immediate", parameter: Parameter): Mode {
  const expression: Expression = { kind: "parameter", bits, index: 0 };
  const unencoded = { before: [], after: [], fields: {}, extension: [], units: 0, needs: [] };
  return { id, name: `any ${kind}`, bits, parameters: [parameter], syntax: ["{0}"], kind, expression, ...unencoded };
}

export const anyRegister: Mode = bareMode(-1, "register", {
  kind: "register",
  name: "register",
  class: { id: -1, name: "any", bits, members: [] },
});

export const anyImmediate: Mode = bareMode(-2, "immediate", {
  ...{ kind: "constant", name: "value", bits, min: -(2 ** 53), max: 2 ** 53, multipleOf: 1, excluded: [] },
  ...{ from: "zero", bias: 0, relocations: {} },
});

function placeholder(id: number, mnemonic: string, modes: Mode[], effect: Statement[]): Form {
  const operands = modes.map((mode): OperandClass => ({ name: mode.name, bits, modes: [mode], cycles: [0] }));
  const syntax = [modes.map((_, index) => `{${index}}`).join(",")];
  const unencoded = { spellings: [], relaxed: null, encoding: [], units: 0, needs: [] };
  const untimed = { cycles: 0, timing: [], typicalExtraCycles: 0, delaySlots: 0, resultDelay: 0, readHold: 0 };
  return { id, mnemonic, syntax, operands, effect, ...unencoded, ...untimed };
}

const firstBecomesSecond: Statement = {
  kind: "assign",
  place: { kind: "operand", bits, index: 0 },
  value: { kind: "operand", bits, index: 1 },
};

/** Instructions that every machine has until its frames are laid. Their ids are negative. Destinations come first. */
export const placeholders = {
  /** Between two registers of any classes. */
  copy: placeholder(-1, "@copy", [anyRegister, anyRegister], [firstBecomesSecond]),
  /** Does nothing, but may have `uses` and `defines`: parameters as they arrive, or an undefined value. */
  mark: placeholder(-2, "@mark", [], []),
  /** The address of a slot, however far away it is. */
  slotAddress: placeholder(-3, "@address", [anyRegister, anyImmediate], [firstBecomesSecond]),
  /** Takes so many units of pushed arguments off the stack. */
  pop: placeholder(-4, "@pop", [anyImmediate], []),
  /**
   * Inline assembly, which stays to the end. Its operands are any number, of any mode, and serve only for printing:
   * `uses`, `defines` and `clobbers` tell what it does.
   */
  assembly: placeholder(-5, "@asm", [], []),
} as const;

export function registerOperand(register: Register): Operand {
  return { mode: anyRegister, args: [register] };
}

export function immediateOperand(value: Immediate): Operand {
  return { mode: anyImmediate, args: [value] };
}

export function copy(to: Register, from: Register): MachineInstruction {
  return new MachineInstruction(placeholders.copy, [registerOperand(to), registerOperand(from)]);
}
