/** An index into the machine's registers or, in machine code from {@link firstVirtual} up, a virtual register. */
export type Register = number;

export const firstVirtual = 1024;

export interface RegisterInfo {
  /** Without the assembler's prefix. It is the name that is printed. */
  readonly name: string;
  readonly aliases: readonly string[];
  /** A flag is a register of one bit. */
  readonly bits: number;
  /** What instructions encode. */
  readonly number: number;
  /** For a pair, the registers that it is made of, high part first. It has no storage of its own. */
  readonly parts: readonly Register[];
  /** Every register that shares storage with this one, itself included. */
  readonly overlaps: readonly Register[];
  /** What it always reads as, whatever is written. */
  readonly hardwired: number | null;
}

export interface RegisterClass {
  /** Its index among the machine's classes. */
  readonly id: number;
  readonly name: string;
  readonly bits: number;
  readonly members: readonly Register[];
}
