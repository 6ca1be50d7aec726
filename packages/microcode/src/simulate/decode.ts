/** Takes a word apart once, into what the processor needs to know each time that it runs it. */
import {
  aluf,
  bsel,
  conditionOf,
  decodeOperation,
  decodeWord,
  encodeWord,
  f1,
  functionsOf,
  jc,
  operandOf,
  pageLoadedBy,
  special,
  specialNames,
  typeNames,
  types,
} from "../format.ts";
import { shiftOf } from "../shifter.ts";
import { Stop, stopUndefined } from "./stop.ts";

export interface Decoded {
  /** The words that a memory reference moves, or 0 for any other instruction. */
  readonly count: number;
  readonly isStore: boolean;
  readonly operand: number;
  /** -1 where T is the displacement. */
  readonly displacement: number;

  readonly source: "register" | "stack" | "STKP" | "MNBR" | "none";
  readonly rsel: number;
  readonly stackStep: number;
  readonly cycle: number;
  readonly mask: number;
  /** -1 where T is on the B bus. */
  readonly constant: number;
  readonly aluf: number;
  readonly loadsR: boolean;
  readonly loadsT: boolean;
  readonly readsR: boolean;
  readonly readsT: boolean;
  /** Whether the interlock sees the register. It does not when only a special function takes it. */
  readonly isInterlocked: boolean;
  readonly freezes: boolean;
  readonly usesCarry: boolean;
  /** The special function that has an effect of its own, if there is one. */
  readonly action: string;
  readonly loadsPage: number;

  readonly jc: number;
  readonly ja: number;
  readonly condition: number;
}

const fromTheABus = [
  "STKP←",
  "MNBR←",
  "SB←",
  "DB←",
  "PCF←",
  "CYCLECONTROL←",
  "PRINTER←",
  "LOADTIMER",
  "ADDTOTIMER",
  "APC&APCTASK←",
];
const modifiers = ["FREEZERESULT", "USECOUTASCIN", "STACKSHIFT", "BRANCHSHIFT", "REGSHIFT", "LOADPAGE"];
/** These clear what is never set here, or load what can never be read. */
const withoutEffect = /^(RESET|(INC|CLEAR)MPANEL|(SB|DB|PCF|CYCLECONTROL|SALUF)←)/;
const stackSteps = { plain: [0, 1, -1], shifted: [2, 3, -2, -3] };
export const registerConditions = { negative: 4, odd: 5 } as const;

export function decode(bits: number | undefined): Decoded {
  if (bits === undefined) stopUndefined("there is no instruction at this address");
  const word = decodeWord(bits);
  if (encodeWord(word) !== bits) stopUndefined("this word has bad parity, so it is not an instruction");
  const { operation } = word;
  const it = decodeOperation(operation);
  const functions = functionsOf(operation);
  const shift = shiftOf(operation);
  const condition = word.jc < jc.goto ? conditionOf(word) : -1;
  const testsR = condition === registerConditions.negative || condition === registerConditions.odd;
  const takesA = functions.some((name) => fromTheABus.includes(name));
  const alu = it.isMemory ? aluf.none : it.aluf;
  const aluReadsR = (alu !== aluf.b && alu !== aluf.none && shift?.name !== "ZERO") || shift?.name === "DISPATCH";
  const aluReadsB = ![aluf.a, 8, 11, aluf.none].includes(alu);
  const readsR = aluReadsR || testsR || takesA;
  const loadsR = !it.isMemory && it.loadsR;
  const stackStep = stackSteps[functions.includes("STACKSHIFT") ? "shifted" : "plain"][it.rsel];
  const source = it.isMemory || !it.modifier ? "register" : stackStep === undefined ? specialSource(it.rsel) : "stack";
  const actions = functions.filter((name) => !modifiers.includes(name) && !withoutEffect.test(name));

  if (it.isMemory) checkReference(operation, testsR || takesA);
  else if (it.bsel === bsel.t && it.f1 === f1.pastTheEnd)
    throw new Stop("trap", "control ran past the last instruction of its file");
  else if (it.bsel === bsel.shifter && !shift) stopUndefined("the shifter has no such function");
  if (alu === aluf.saluf) stopUndefined("the manual does not list the functions of SALUF");
  if (source === "none" && readsR) stopUndefined("this tests or uses the A bus, but addresses no register");
  if (loadsR && source !== "register" && source !== "stack") stopUndefined("the ALU cannot load this register");
  if (functions.includes("USECOUTASCIN") && (alu < aluf.firstArithmetic || alu === aluf.none))
    stopUndefined("USECOUTASCIN goes only with addition or subtraction");

  return {
    count: it.isMemory ? 1 << ((it.aluf - 1) % 3) : 0,
    isStore: it.aluf >= types.firstStore,
    operand: operandOf(operation),
    displacement: it.modifier ? it.f2 : -1,
    source,
    rsel: it.rsel,
    stackStep: stackStep ?? 0,
    cycle: shift?.cycle ?? 0,
    mask: shift?.mask ?? 0xffff,
    constant: it.bsel < bsel.t ? (operation & 0xff) << (it.bsel * 8) : -1,
    aluf: alu,
    loadsR,
    loadsT: !it.isMemory && it.loadsT,
    readsR,
    readsT: (aluReadsB && it.bsel >= bsel.t) || functions.includes("SALUF←"),
    isInterlocked: aluReadsR || loadsR,
    freezes: functions.includes("FREEZERESULT"),
    usesCarry: functions.includes("USECOUTASCIN"),
    action: shift?.name === "DISPATCH" ? shift.name : (actions[0] ?? ""),
    loadsPage: pageLoadedBy(operation) ?? -1,
    jc: word.jc,
    ja: word.ja,
    condition,
  };
}

function specialSource(rsel: number): Decoded["source"] {
  if (rsel === special.none) return "none";
  if (rsel === special.stkp) return "STKP";
  if (rsel === special.mnbr) return "MNBR";
  return stopUndefined(`the manual does not say what reading ${specialNames[rsel] || "this special register"} gives`);
}

function checkReference(operation: number, usesTheABus: boolean): void {
  const { aluf: type, rsel } = decodeOperation(operation);
  if (type === 0 || type > types.lastTransfer)
    stopUndefined(
      `${typeNames[type] || "this reference"} needs a device or the map, which the manual does not describe`,
    );
  if (operandOf(operation) === 0) stopUndefined("the manual does not say how a memory reference moves the stack");
  if (rsel % 2 === 1) stopUndefined("the base register is odd");
  if (usesTheABus) stopUndefined("the manual does not say what is on the A bus during a memory reference");
}
