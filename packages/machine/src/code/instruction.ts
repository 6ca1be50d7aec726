import type { Position } from "@passloom/ir";
import type { Form, Register } from "../model/index.ts";
import type { Operand } from "./operand.ts";

const none: readonly Register[] = [];

export class MachineInstruction {
  /** Registers besides those of the form's effect: the arguments of a call or a return. */
  uses: readonly Register[] = none;
  /** Likewise, those that it sets: a call's results. */
  defines: readonly Register[] = none;
  /** Those that it destroys. */
  clobbers: readonly Register[] = none;
  /** For a call, the units of arguments on top of the stack, if that is all of the stack that the callee knows. */
  stackArguments: number | null = null;
  /** The callee's return takes them off. */
  popsArguments = false;
  /** Its memory access is never dropped, repeated or moved past another. */
  volatile = false;
  /** For a load or a store that is better aligned than a word needs: what its address is a multiple of. */
  align = 1;
  /** While registers are virtual, loads and stores of different objects never meet. 0 may be any object. */
  object = 0;
  /** For inline assembly, the template, with gcc's `%0` for an operand. */
  text: string | null = null;
  /** The name of the jump table that follows it in the code, if one does. */
  table: string | null = null;

  constructor(
    /** One of the description's, or a placeholder. */
    public form: Form,
    public operands: readonly Operand[],
    public position: Position | null = null,
  ) {}

  /** A copy, with another form or other operands. */
  with(form: Form, operands: readonly Operand[]): MachineInstruction {
    const copy = new MachineInstruction(form, operands, this.position);
    copy.uses = this.uses;
    copy.defines = this.defines;
    copy.clobbers = this.clobbers;
    copy.stackArguments = this.stackArguments;
    copy.popsArguments = this.popsArguments;
    copy.volatile = this.volatile;
    copy.align = this.align;
    copy.object = this.object;
    copy.text = this.text;
    copy.table = this.table;
    return copy;
  }
}
