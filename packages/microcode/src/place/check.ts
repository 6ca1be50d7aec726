/**
 * Confirms a placement, knowing nothing of how it was found. It decodes the placed words, follows them as the machine
 * would, and requires that they pass through the program's instructions in the program's order.
 */
import {
  aluf,
  bsel,
  conditionNames,
  conditionOf,
  decodeOperation,
  decodeWord,
  f1,
  f2,
  functionsOf,
  jc,
  type Microword,
  octal,
  pageLoadedBy,
  withF,
} from "../format.ts";
import type { Step } from "../link/program.ts";
import { shiftOf } from "../shifter.ts";
import type { Store } from "./place.ts";

/** An address, and the page that the word before has loaded for its branch. */
type Arrival = readonly [address: number, page: number | null];

const longestDetour = 8;
const noFunctions = f1.none * 16 + f2.none;

/** A failure here is a fault of the placer, so it is not an `InputError`. */
export function checkPlacement(steps: readonly Step[], store: Store): void {
  const seen = new Set<number>();
  const reached = new Set<Step>();
  const work: Arrival[] = [];
  const expect = (arrival: Arrival, wanted: Step, from: Step | null): void => {
    const [address, page] = skipAdded(store, arrival, wanted, from);
    const key = address * 32 + (page ?? 16);
    if (!seen.has(key)) work.push([address, page]);
    seen.add(key);
    reached.add(wanted);
  };

  for (const step of steps) {
    const { at, page, isAutomatic } = step.instruction;
    const entry = store.entries[step.id];
    if ((at ?? entry) !== entry || (page ?? entry >> 8) !== entry >> 8) wrong(entry, "AT or ONPAGE is not obeyed");
    const followsLoadPage = step.predecessors.some(({ operation }) => pageLoadedBy(operation) !== null);
    if (step.isAddressed || (!isAutomatic && !followsLoadPage)) expect([entry, null], step, null);
  }
  for (let arrival = work.pop(); arrival; arrival = work.pop()) {
    const step = store.steps[arrival[0]] as Step;
    for (const [next, wanted] of successors(store, arrival, step)) expect(next, wanted, step);
  }
  const lost = steps.find((step) => step.instruction.isAutomatic && !reached.has(step));
  if (lost) wrong(store.entries[lost.id], "nothing leads here");
}

/** Where the machine can go from a word, each with the instruction that the program wants there. */
function successors(store: Store, [address, loaded]: Arrival, step: Step): [Arrival, Step][] {
  const { jump, condition } = step.instruction;
  if (jump === "data")
    return store.words[address] === step.operation * 16 ? [] : wrong(address, "the data has changed");
  const word = wordAt(store, address);
  const page = pageLoadedBy(word.operation);
  const asWritten =
    page !== null && pageLoadedBy(step.operation) === null ? withF(word.operation, noFunctions) : word.operation;
  if (asWritten !== step.operation) wrong(address, "the operation has changed");
  const kind =
    word.jc < jc.goto ? "branch" : ["goto", "call", word.ja & 1 ? "coreturn" : "return", "dispatch"][word.jc - jc.goto];
  if (kind !== jump || (jump === "branch" && conditionOf(word) % 8 !== condition))
    wrong(address, "the branch has changed");

  const target = (loaded ?? address >> 8) * 256 + word.ja;
  const found: [Arrival, Step][] = [];
  if (jump === "call" || jump === "coreturn") {
    if (address % 2 === 1) wrong(address, "a CALL is at an odd address");
    found.push([[address + 1, null], step.slots[0]]);
  }
  if (jump === "goto" || jump === "call") found.push([[target, page], step.next as Step]);
  else if (jump === "dispatch" && step.next)
    found.push([[(target & ~15) | (store.entries[step.next.id] & 15), page], step.next]);
  else if (jump === "branch" || jump === "dispatch") {
    const first = target & (jump === "branch" ? ~1 : ~15);
    for (const [index, slot] of step.slots.entries()) found.push([[first + index, page], slot]);
  }
  return found;
}

/** Runs through the words that the placer added, which must do nothing that the program could notice. */
function skipAdded(store: Store, arrival: Arrival, wanted: Step, from: Step | null): Arrival {
  let [address, loaded] = arrival;
  for (let count = 0; store.steps[address] === undefined; count++) {
    const word = wordAt(store, address);
    const it = decodeOperation(word.operation);
    const isInert = !it.isMemory && !it.loadsR && !it.loadsT && it.aluf === aluf.none && it.bsel === bsel.t;
    const functions = functionsOf(word.operation).join();
    if (
      !isInert ||
      word.jc !== jc.goto ||
      !["", "LOADPAGE", "FREEZERESULT"].includes(functions) ||
      count > longestDetour
    )
      wrong(address, "an added word does more than lead on");
    if (functions !== "FREEZERESULT" && usesResult(wanted)) wrong(address, "an added word loses the ALU's result");
    if (from && preparesBranch(from) && /return|dispatch/.test(wanted.instruction.jump))
      wrong(address, "an added word comes between a DISP or RETURN and what prepares it");
    [address, loaded] = [(loaded ?? address >> 8) * 256 + word.ja, pageLoadedBy(word.operation)];
  }
  if (store.steps[address] !== wanted)
    wrong(address, `control arrives here instead of at line ${wanted.position.line}`);
  return [address, loaded];
}

function usesResult({ instruction: { jump, condition }, operation }: Step): boolean {
  const uses = [...functionsOf(operation), jump === "branch" ? conditionNames[condition] : ""];
  return jump !== "data" && /ALU[#<]|CARRY|OVF|USECOUTASCIN|FREEZERESULT/.test(uses.join());
}

function preparesBranch({ operation }: Step): boolean {
  return shiftOf(operation)?.name === "DISPATCH" || /APC|USECTASK/.test(functionsOf(operation).join());
}

function wordAt({ words }: Store, address: number): Microword {
  return decodeWord(words[address] ?? wrong(address, "control reaches an empty word"));
}

function wrong(address: number, what: string): never {
  throw new Error(`the placement is wrong at ${octal(address)}: ${what}`);
}
