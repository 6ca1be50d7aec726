/** What words read and write, and what is live between them. */
import type { Microcode } from "./microcode.ts";
import { LU, R0, R1, type Registers, runOf, SPtr, setOf, T } from "./registers.ts";
import { type Operation, takesB, type Word, type Work } from "./word.ts";

/** What a routine's last word may load. Its caller's first word allows for that. */
export const loadedByReturn: Registers = setOf(R0, R1, SPtr, T);

export function readsOf(work: Work | null): Registers {
  if (!work) return 0n;
  if (work.kind === "inline") return setOf(SPtr, ...work.instruction.uses);
  if (work.kind !== "operation") {
    const data = work.kind === "store" ? runOf(work.register, work.count) : 0n;
    return data | setOf(work.base) | (work.displacement === null ? setOf(T) : 0n);
  }
  const { register, source, alu, constant, notifies } = work;
  const readsRegister = register !== null && (notifies || (source !== null && source.shifter !== "zero"));
  return (
    (readsRegister ? setOf(register) : 0n) |
    (takesB(alu) && !constant ? setOf(T) : 0n) |
    (alu === "borrow" ? setOf(LU) : 0n)
  );
}

export function writesOf(work: Work | null): Registers {
  if (!work || work.kind === "store") return 0n;
  if (work.kind === "inline") return setOf(T, ...work.instruction.defines, ...work.instruction.clobbers);
  if (work.kind !== "operation") return runOf(work.register, work.count);
  return (work.loadsT ? setOf(T) : 0n) | (work.loadsRegister && work.register !== null ? setOf(work.register) : 0n);
}

/** Whether the two give the same registers in either order. */
export function areIndependent(one: Work | null, other: Work | null): boolean {
  return ((writesOf(one) & (readsOf(other) | writesOf(other))) | (readsOf(one) & writesOf(other))) === 0n;
}

/** It does no more than compute a value from registers, and so could stand in another word. */
export function isMovable(operation: Operation | null): operation is Operation {
  return operation !== null && operation.alu !== null && operation.alu !== "borrow" && !operation.notifies;
}

/** By word id, what is live as it starts. A result that only dead work reads is dead too. */
export class Liveness {
  private readonly atStart: Registers[] = [];

  constructor(code: Microcode) {
    const backwards = code.inOrder().reverse();
    for (let changed = true; changed; ) {
      changed = false;
      for (const word of backwards) {
        const after = this.afterWork(word);
        const needed = this.isWorkNeeded(word) ? readsOf(word.work) : 0n;
        const live = (after & ~writesOf(word.work) & ~setOf(LU)) | needed | (word.testsResult ? setOf(LU) : 0n);
        changed ||= live !== this.atStart[word.id];
        this.atStart[word.id] = live;
      }
    }
  }

  before(word: Word): Registers {
    return this.atStart[word.id] ?? 0n;
  }

  afterWork({ successors, branch, isExit }: Word): Registers {
    const later = successors.reduce((live, next) => live | this.before(next), 0n);
    return isExit ? (later & ~setOf(T, ...(branch.clobbers ?? []))) | setOf(...(branch.uses ?? [])) : later;
  }

  isWorkNeeded(word: Word): boolean {
    const { operation } = word;
    if (!operation || operation.alu === null || operation.notifies || word.testsRegister) return true;
    return (this.afterWork(word) & (writesOf(operation) | setOf(LU))) !== 0n;
  }
}
