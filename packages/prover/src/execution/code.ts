/** Code in which registers, constants, addressing modes and even the instruction may be unknowns. */
import type { Form, Mode } from "@passloom/machine";
import type { Term } from "../terms/term.ts";
import type { SomeRegister } from "./registers.ts";

/** A constant or a list's mask has its parameter's width. */
export type SomeArgument = SomeRegister | Term;

export interface ModeChoice {
  readonly when: Term;
  readonly mode: Mode;
  readonly args: readonly SomeArgument[];
}

/** Exactly one of its choices holds. */
export type SomeOperand = readonly ModeChoice[];

export interface FormChoice {
  readonly when: Term;
  readonly form: Form;
  readonly operands: readonly SomeOperand[];
}

/** Exactly one of its choices holds. */
export type SomeInstruction = readonly FormChoice[];

export function isRegister(arg: SomeArgument): arg is SomeRegister {
  return "members" in arg;
}
