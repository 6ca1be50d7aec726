/**
 * Each transfer was spelled alone, so it loads T with what T may hold already, and keeps a result in RM that the next
 * may take from T. This removes those words. Loading T costs nothing in a word that loads a register.
 */
import { Liveness, writesOf } from "./words/access.ts";
import type { Microcode } from "./words/microcode.ts";
import { type Registers, setOf, T } from "./words/registers.ts";
import type { Operation, Word } from "./words/word.ts";
import { countOf, defineWordPass, looseWords } from "./words/word-pass.ts";

export const reuseT = defineWordPass({
  name: "reuse-t",
  summary: "Removes the words that load T or a register needlessly",
  requires: looseWords,
  run(code, { remarks }) {
    const { length } = code.words;
    const steps = [dropCopies, dropDeadLoads, dropTests, dropDeadLoads, dropTests];
    const changed = steps.filter((step) => step(code)).length > 0;
    const saved = length - code.words.length;
    if (saved > 0) remarks?.did(code.words[0].position, `saved ${countOf(saved, "word")} of ${length}`);
    return changed;
  },
});

/** Takes the load out of each copy between T and a register that are equal, or that its predecessors can make so. */
function dropCopies(code: Microcode): boolean {
  const equalAfter = registersEqualToT(code);
  let changed = false;
  for (const word of code.words) {
    const { operation, predecessors } = word;
    if (!operation || operation.register === null || copiedBy(operation) === 0n) continue;
    if (!operation.loadsT && !operation.loadsRegister) continue;
    const register = setOf(operation.register);
    const lacking = predecessors.filter(({ id }) => (equalAfter[id] & register) === 0n);
    const canSupply = (it: Word): boolean => it.goesOn && (writesOf(it.operation) & register) !== 0n;
    if (!lacking.every((it) => copiedBy(operation) === register && operation.loadsT && canSupply(it))) continue;
    for (const supplier of lacking) supplier.work = { ...(supplier.operation as Operation), loadsT: true };
    word.work = { ...operation, loadsT: false, loadsRegister: false };
    changed = true;
  }
  return changed;
}

/** By word id, after the word. */
function registersEqualToT(code: Microcode): Registers[] {
  const everything = -1n;
  const order = code.inOrder();
  const equal: Registers[] = [];
  equal[code.caller.id] = 0n;
  for (let changed = true; changed; ) {
    changed = false;
    for (const word of order) {
      const before = word.predecessors.reduce((all, { id }) => all & (equal[id] ?? everything), everything);
      // Meeting with the last round's answer keeps the rounds from going back and forth.
      const after = equalAfter(word, before) & (equal[word.id] ?? everything);
      changed ||= after !== equal[word.id];
      equal[word.id] = after;
    }
  }
  return equal;
}

function equalAfter({ work, operation, isExit }: Word, before: Registers): Registers {
  if (isExit || work?.kind === "inline") return 0n;
  const written = writesOf(work);
  if (!operation || written === 0n) return before & ~written;
  if ((copiedBy(operation) & (before | setOf(T))) !== 0n) return before | written;
  return operation.loadsT ? resultsOf(operation) : before & ~written;
}

function dropDeadLoads(code: Microcode): boolean {
  const liveness = new Liveness(code);
  const trimmed = code.words.flatMap((word) => {
    const { operation } = word;
    const dead = writesOf(operation) & ~liveness.afterWork(word);
    if (!liveness.isWorkNeeded(word)) return { word, work: null };
    if (!operation || dead === 0n) return [];
    const loadsT = operation.loadsT && (dead & setOf(T)) === 0n;
    return {
      word,
      work: { ...operation, loadsT, loadsRegister: operation.loadsRegister && (dead & ~setOf(T)) === 0n },
    };
  });
  for (const { word, work } of trimmed) word.work = work;
  code.dropIdle();
  return trimmed.length > 0;
}

/** Removes a word that only puts a value through the ALU, where every word before it has just done so. */
function dropTests(code: Microcode): boolean {
  let changed = false;
  for (const word of code.words) {
    const { operation, predecessors } = word;
    if (!operation || !word.goesOn || writesOf(operation) !== 0n || operation.notifies) continue;
    const tested = copiedBy(operation);
    if (!predecessors.every((it) => it.goesOn && it.operation && (resultsOf(it.operation) & tested) !== 0n)) continue;
    word.work = null;
    changed = true;
  }
  code.dropIdle();
  return changed;
}

/** The register, or T, that goes through the ALU unchanged. */
function copiedBy({ alu, source, register, constant }: Operation): Registers {
  if (alu === "a" && source?.shifter === "plain" && register !== null) return setOf(register);
  return alu === "b" && !constant ? setOf(T) : 0n;
}

/** Whatever holds the ALU's result afterwards. */
function resultsOf(operation: Operation): Registers {
  return writesOf(operation) | copiedBy(operation);
}
