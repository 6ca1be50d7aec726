/**
 * The 36-bit microinstruction. The manual gives the fields and most codes but no bit positions, so the layout is ours.
 *
 *   bit   0        1     2-7   8-11  12-13 14 15 16-19 20-23 24-26 27-34 35
 *         0        RMOD  RSEL  ALUF  BSEL  LR LT F1    F2    JC    JA    parity
 *         MEMINST  DF2   RSEL  TYPE  SRCDEST           F2    JC    JA    parity
 *
 * The first 24 bits, which do not depend on where the instruction is placed, are its operation.
 */

export const storeSize = 4096;
export const pageSize = 256;

/** Each list is in the order of the codes, and is spelt as in the language. An empty name is an unused code. */
const names = (list: string): readonly string[] => list.split(",");
export const f1Names = names("BBFA,RS232←,LOADTIMER,ADDTOTIMER,,LOADPAGE,,,,WFA,BBFB,WFB,RF,BBFBX,NEXTINST,NEXTOP");
export const f2Names = names(
  "REGSHIFT,STKP←,FREEZERESULT,STACKSHIFT,CYCLECONTROL←,SB←,DB←,NEWINST," +
    "BRANCHSHIFT,SALUF←,,MNBR←,PCF←,RESETMEMERRS,USECOUTASCIN,PRINTER←",
);
export const groupBNames = names(
  ",RESETERRORS,INCMPANEL,CLEARMPANEL,GENSRCLOCK,RESETWDT,BOOT,SETFAULT," +
    "APC&APCTASK←,RESTORE,RESETFAULT,USECTASK,WRITECS0&2,WRITECS1,READCS,D0OFF",
);
export const typeNames = names(
  ",PFETCH1,PFETCH2,PFETCH4,PSTORE1,PSTORE2,PSTORE4,READMAP,WRITEMAP,INPUT,IOFETCH4,IOFETCH20,IOSTORE4,IOSTORE20",
);
/** The senses that lead to the odd target. From 8 on they need BRANCHSHIFT. */
export const conditionNames = names(
  "ALU#0,CARRY,ALU<0,QUADOVF,R<0,R ODD,NOATTEN,MB,INTPENDING,NOOVF,BPCCHK,SPAREBRANCH",
);
export const specialNames = names("STACK,STACK&+1,STACK&-1,,STKP,APC&APCTASK,SALUF,PCF,CSDATA,MNBR,SB,DB,PRINTER");

export const aluf = { b: 0, a: 1, firstArithmetic: 8, none: 14, saluf: 15 } as const;
export const bsel = { rightByte: 0, leftByte: 1, t: 2, shifter: 3 } as const;
export const f1 = { pastTheEnd: 4, loadPage: 5, groupB: 7, none: 8 } as const;
export const f2 = { freezeResult: 2, stackShift: 3, branchShift: 8, none: 10, useCarry: 14 } as const;
export const special = { lastStack: 3, stkp: 4, mnbr: 9, none: 0o77 } as const;
export const types = { firstStore: 4, lastTransfer: 6, input: 9, firstDevice: 10 } as const;
/** The codes below these are conditional: with the last bit of JA they give the condition. */
export const jc = { goto: 4, call: 5, return: 6, dispatch: 7 } as const;

export interface Operation {
  readonly isMemory: boolean;
  /** RMOD; in a memory reference, that F2 is the displacement. */
  readonly modifier: boolean;
  readonly rsel: number;
  /** The type, in a memory reference. */
  readonly aluf: number;
  readonly bsel: number;
  readonly loadsR: boolean;
  readonly loadsT: boolean;
  readonly f1: number;
  readonly f2: number;
}

export const noOperation: Operation = {
  isMemory: false,
  modifier: true,
  rsel: special.none,
  aluf: aluf.none,
  bsel: bsel.t,
  loadsR: false,
  loadsT: false,
  f1: f1.none,
  f2: f2.none,
};

export function encodeOperation(it: Operation): number {
  const registers = (Number(it.isMemory) << 23) | (Number(it.modifier) << 22) | (it.rsel << 16);
  const paths = (it.aluf << 12) | (it.bsel << 10) | (Number(it.loadsR) << 9) | (Number(it.loadsT) << 8);
  return registers | paths | (it.f1 << 4) | it.f2;
}

export function decodeOperation(bits: number): Operation {
  return {
    isMemory: bits >> 23 === 1,
    modifier: ((bits >> 22) & 1) === 1,
    rsel: (bits >> 16) & 0o77,
    aluf: (bits >> 12) & 15,
    bsel: (bits >> 10) & 3,
    loadsR: ((bits >> 9) & 1) === 1,
    loadsT: ((bits >> 8) & 1) === 1,
    f1: (bits >> 4) & 15,
    f2: bits & 15,
  };
}

export function encodeReference(
  type: number,
  base: number,
  operand: number,
  hasDisplacement: boolean,
  low: number,
): number {
  return (1 << 23) | (Number(hasDisplacement) << 22) | (base << 16) | (type << 12) | (operand << 4) | low;
}

/** SRCDEST: the first register of a transfer, or a device. */
export function operandOf(operation: number): number {
  return (operation >> 4) & 0xff;
}

/** Puts a constant, a shifter's code or two functions in F1 and F2. */
export function withF(operation: number, value: number): number {
  return (operation & ~0xff) | value;
}

/** The functions that an operation asks for, where its F fields hold no constant, shift or displacement. */
export function functionsOf(operation: number): string[] {
  const it = decodeOperation(operation);
  if (it.isMemory ? it.modifier : it.bsel !== bsel.t) return [];
  const first = it.isMemory ? f1.none : it.f1;
  if (first === f1.loadPage) return [f1Names[first]];
  return (first === f1.groupB ? [groupBNames[it.f2]] : [f1Names[first], f2Names[it.f2]]).filter((name) => name !== "");
}

/** The page that an operation gives to the next instruction's branch, or null. */
export function pageLoadedBy(operation: number): number | null {
  const it = decodeOperation(operation);
  return !it.isMemory && it.bsel === bsel.t && it.f1 === f1.loadPage ? it.f2 : null;
}

export interface Microword {
  readonly operation: number;
  readonly jc: number;
  readonly ja: number;
}

/** The parity bit makes the number of ones odd. */
export function encodeWord({ operation, jc, ja }: Microword): number {
  let folded = operation ^ jc ^ ja;
  for (let shift = 16; shift > 0; shift >>= 1) folded ^= folded >> shift;
  return operation * 4096 + ((jc << 9) | (ja << 1) | (~folded & 1));
}

export function decodeWord(word: number): Microword {
  const control = word % 4096;
  return { operation: (word - control) / 4096, jc: control >> 9, ja: (control >> 1) & 0xff };
}

/** An index into `conditionNames`, for a word whose JC is conditional. */
export function conditionOf({ operation, jc, ja }: Microword): number {
  return jc * 2 + (ja & 1) + (functionsOf(operation).includes("BRANCHSHIFT") ? 8 : 0);
}

export function octal(value: number, digits = 1): string {
  return value.toString(8).padStart(digits, "0");
}
