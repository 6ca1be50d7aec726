/**
 * Infers the D0's calls. The hardware has one level of CALL; compiled code also calls by going to a ROUTINE, and
 * returns by a computed jump into the middle of one.
 */
import type { MicrocodeImage, MicrocodeProcessor } from "@passloom/microcode";

export class MicrocodeCalls {
  /** By task: the calls, and whether the last of them was a CALL. */
  private readonly calls = Array.from({ length: 16 }, (): number[] => []);
  private readonly isLinked = new Array<boolean>(16).fill(false);
  /** By address: the entry of its routine or -1, and whether it is that entry or leads straight there. */
  private readonly routines: Int16Array;
  private readonly isEntry: boolean[] = [];

  constructor({ routines, positions, words }: MicrocodeImage, sourceOrder: readonly number[]) {
    const lineOf = (address: number): string => `${positions[address]?.file.path}:${positions[address]?.line}`;
    const entries = new Map(routines.filter((entry) => positions[entry]).map((entry) => [lineOf(entry), entry]));
    this.routines = new Int16Array(words.length).fill(-1);
    let routine = -1;
    for (const address of sourceOrder) {
      const isSameFile = positions[routine]?.file.path === positions[address]?.file.path;
      routine = entries.get(lineOf(address)) ?? (isSameFile ? routine : -1);
      this.routines[address] = routine;
      this.isEntry[address] = entries.has(lineOf(address));
    }
  }

  of(task: number): readonly number[] {
    return this.calls[task];
  }

  routineOf(address: number): number {
    return this.routines[address] ?? -1;
  }

  /** `task` has just run the word at `from`. */
  follow(from: number, task: number, { address: to, arrival, task: newTask }: MicrocodeProcessor["sequencer"]): void {
    const calls = this.calls[task];
    if (arrival !== "branch" && this.isLinked[task]) {
      calls.pop();
      this.isLinked[task] = false;
    }
    if (arrival === "call") {
      calls.push(from);
      this.isLinked[task] = true;
    } else if (newTask !== task || arrival === "return" || this.isLinked[task]) return;
    else if (this.isEntry[to]) {
      if (!this.isEntry[from] || this.routines[from] !== this.routines[to]) calls.push(from);
    } else if (arrival === "computed") {
      const caller = calls.findLastIndex((call) => this.routines[call] === this.routines[to]);
      if (caller >= 0) calls.length = caller;
    }
  }
}
