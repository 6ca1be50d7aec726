/**
 * A word has room for work and for a branch, but each branch was spelled in a word of its own. This puts a branch
 * beside the work before it. Where the branch must come a word later, as a test of the ALU's result must, it finds
 * other work for that word: from further back, or from a successor if the other way can ignore it.
 */
import { areIndependent, isMovable, Liveness, loadedByReturn, writesOf } from "./words/access.ts";
import { type Condition, type Operation, returnPoint, type Word } from "./words/word.ts";
import { countOf, defineWordPass, looseWords } from "./words/word-pass.ts";

/** How many words back other work is looked for. */
const reach = 4;

export const packWords = defineWordPass<{ longestChain: number }>({
  name: "pack-words",
  summary: "Packs ALU, function and branch clauses into one word",
  options: {
    properties: {
      longestChain: {
        ...{ type: "integer", minimum: 2, maximum: 100, default: 40 },
        description: "the most words in a row that cannot be parted, since each tests the one before",
      },
    },
  },
  requires: looseWords,
  run(code, { options, remarks }) {
    const { length } = code.words;
    const eachBareBranch = (pack: (word: Word) => void): void => {
      for (const word of code.inOrder()) if (!word.work && word.branch.kind !== "goto") pack(word);
      code.dropIdle();
    };
    eachBareBranch((word) => (word.testsResult ? testRegisterInstead(word) : joinPredecessors(word)));
    eachBareBranch(fillFromBefore);
    const liveness = new Liveness(code);
    eachBareBranch((word) => fillFromAfter(word, liveness, options.longestChain));

    const saved = length - code.words.length;
    if (saved > 0) remarks?.did(code.words[0].position, `packed ${countOf(length, "word")} into ${length - saved}`);
    for (const { work, testsResult, position } of remarks ? code.words : []) {
      if (!work && testsResult) remarks?.declined(position, "all nearby work depends on the test or on its outcome");
    }
    return saved > 0;
  },
});

function takeBranch(word: Word, from: Word, branch = from.branch): void {
  word.branch = branch;
  word.successors = [...from.successors];
}

/** A call or a return goes with the work before it. One that never comes back may be copied to several words. */
function joinPredecessors(word: Word): void {
  if (word.isBound || !word.isExit || (word.successors.length > 0 && !word.onlyPredecessor)) return;
  for (const before of word.predecessors) if (before.goesOn && before.work?.kind !== "inline") takeBranch(before, word);
}

const signTests: Partial<Record<Condition, Condition>> = { negative: "r_negative", nonnegative: "r_nonnegative" };
const lowBitTests: Partial<Record<Condition, Condition>> = { zero: "r_even", nonzero: "r_odd" };

/** A register's sign and its low bit can be tested in the very word that reads it. */
function testRegisterInstead(word: Word): void {
  const before = word.onlyPredecessor;
  if (!before?.goesOn || before.operation?.source?.shifter !== "plain" || before.operation.loadsRegister) return;
  const { alu, constant } = before.operation;
  const isLowBit = alu === "and" && constant?.base === null && constant.offset === 1;
  const condition = (alu === "a" ? signTests : isLowBit ? lowBitTests : {})[word.branch.condition as Condition];
  if (condition) takeBranch(before, word, { kind: "if", condition });
}

function fillFromBefore(word: Word): void {
  if (!word.isBound) return;
  const isReturn = word.branch.kind === "return" && word.successors.length === 0;
  const passed: Word[] = [];
  for (let donor = word.onlyPredecessor; donor?.goesOn && passed.length < reach; donor = donor.onlyPredecessor) {
    const { work, operation } = donor;
    if (work?.kind === "inline") return;
    const isFree = passed.length > 0 && !passed[passed.length - 1].isBound && isMovable(operation);
    const suits = !isReturn || (writesOf(work) & ~loadedByReturn) === 0n;
    if (isFree && suits && passed.every((it) => areIndependent(work, it.work))) {
      word.work = work;
      donor.work = null;
      return;
    }
    passed.push(donor);
  }
}

function fillFromAfter(word: Word, liveness: Liveness, longestChain: number): void {
  if (!word.testsResult) return;
  for (const [donor, other] of [word.successors.toReversed(), word.successors]) {
    const { operation } = donor;
    const [next] = donor.successors;
    if (!donor.onlyPredecessor || !donor.goesOn || !isMovable(operation) || startsCall(operation)) continue;
    if ((writesOf(operation) & liveness.before(other)) !== 0n) continue;
    // Binding a word that has other ways in could close a loop in which no word can be added.
    if (next.isBound && (!next.onlyPredecessor || chainTo(word) + next.chainLength > longestChain)) continue;
    word.work = operation;
    word.successors = word.successors.map((it) => (it === donor ? next : it));
    next.predecessors = next.predecessors.map((it) => (it === donor ? word : it));
    return;
  }
}

/** How many words that cannot be parted end with this one. */
function chainTo({ isBound, predecessors }: Word): number {
  return 1 + (isBound ? Math.max(...predecessors.map(chainTo)) : 0);
}

function startsCall({ constant }: Operation): boolean {
  return constant?.base === returnPoint;
}
