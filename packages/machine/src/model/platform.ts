import type { Register } from "./registers.ts";
import type { Expression, Statement } from "./transfers.ts";

/** The machine's dialect of GNU assembly. */
export interface Dialect {
  readonly registerPrefix: string;
  /** Starts a comment anywhere in a line. */
  readonly comment: string;
  /** Whether `.align n` means `n` units or 2 to the `n`. */
  readonly align: "units" | "power";
  /** The width of `.word`. */
  readonly wordBits: number;
  /** Whether `.word` and its kin align themselves, as `.4byte` and its kin never do. */
  readonly alignsData?: boolean;
  /** Lines that open a compiled file. */
  readonly preamble: readonly string[];
  /** What instructions are aligned to. */
  readonly codeAlign: number;
}

/** A function of a constant or a symbol's address, written `%name(x)`. */
export interface Modifier {
  readonly name: string;
  /** Over parameter 0. */
  readonly value: Expression;
}

/** How the linker patches a field: it stores `((symbol + addend - place + round) >> shift)` in its low `bits`. */
export interface Relocation {
  readonly name: string;
  readonly number: number;
  /** The size of the word that holds the field. */
  readonly units: number;
  readonly bits: number;
  readonly shift: number;
  readonly round: number;
  /** Whether the word's own address, `place`, is subtracted. */
  readonly relative: boolean;
  readonly overflow: "ignore" | "signed" | "either" | "region";
  /** Where addends are kept in place: the relocation that follows this one and holds the addend's low bits. */
  readonly pairedWith: string | null;
}

export interface ObjectFormat {
  /** ELF's `e_machine` and `e_flags`. */
  readonly machine: number;
  readonly flags: number;
  readonly addends: "explicit" | "in-place";
  readonly relocations: readonly Relocation[];
  readonly baseAddress: number;
  readonly pageSize: number;
  readonly entry: string;
  /** A segment that tells the loader about the processor: its ELF type, and its bytes. */
  readonly attributes?: { readonly type: number; readonly bytes: readonly number[] };
}

/** How a program calls the system that it runs under. */
export interface SystemInterface {
  readonly trap: { readonly name: string; readonly code: number | null };
  readonly stackPointer: Register;
  /** Without one, the call's number is the trap's code. */
  readonly number: Register | null;
  readonly arguments: readonly Register[];
  /** In place of `arguments`: it points at a count, which the arguments follow. */
  readonly argumentList?: Register;
  readonly result: Register;
  /** Set on failure, with the error's number in `result`. Without one, a failure is a negated number. */
  readonly failure: Register | null;
  /** Numbers by name: `exit`, `read`, `write`, `brk`… */
  readonly calls: Readonly<Record<string, number>>;
  /** Error numbers and flags of `open` that are not Linux's usual ones, by name: `ENOSYS`, `O_CREAT`… */
  readonly constants?: Readonly<Record<string, number>>;
  /** Where a program is called rather than jumped to: the units of that call, which the entry's address completes. */
  readonly entryCall?: readonly number[];
  /** Without it, the simulator has no devices for this machine. */
  readonly interrupt?: Interrupt;
}

/** How the processor takes an interrupt, between two instructions. */
export interface Interrupt {
  /** Puts the processor in the mode that a program starts in. */
  readonly user: readonly Statement[];
  /** Puts it in the privileged mode, with interrupts allowed. */
  readonly supervisor: readonly Statement[];
  readonly allowed: Expression;
  /** `pc` is where the program will go on, and parameter 0 is the handler's address. */
  readonly effect: readonly Statement[];
}
