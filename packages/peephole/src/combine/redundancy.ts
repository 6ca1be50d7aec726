/**
 * PO's cacher. It follows what each register, flag and memory cell holds through extended basic blocks, removes the
 * instructions that would change none of it, and takes values from registers that hold them already.
 */
import { type MachineBlock, summaryOf } from "@passloom/machine";
import type { Code } from "../flow/code.ts";
import type { Line } from "../flow/line.ts";
import { type Live, stepBack } from "../flow/liveness.ts";
import { rolesOf } from "../flow/roles.ts";
import { Effect } from "../symbolic/effect.ts";
import { State } from "../symbolic/state.ts";
import { maskOf } from "../symbolic/term.ts";
import { cheaperFromRegisters, isAsGood, renameToHolder } from "./reuse.ts";

/** The first line of a block where paths meet, and what is live after it. */
interface Head {
  readonly block: MachineBlock;
  readonly line: Line;
  readonly live: Live;
}

export function removeRedundancy(code: Code): void {
  const { fn, machine } = code;
  const { changes } = code;
  const startsAfresh = (block: MachineBlock): boolean => block === fn.blocks[0] || block.predecessors.length !== 1;
  const atEnd: State[] = [];
  const heads: Head[] = [];
  const pending = fn.blocks.filter(startsAfresh).map((block) => ({ block, state: new State(machine) }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { block, state } = next;
    const lines = code.lines[block.id];
    const liveAfter = liveAfterEach(lines, code.liveAtEndOf(block));
    const kept: Line[] = [];
    for (let at = 0; at < lines.length; at++) {
      const line = visit(code, lines, at, state, liveAfter);
      if (line) kept.push(line);
      if (!line || at > 0 || block.predecessors.length < 2 || block === fn.blocks[0] || !isRemovable(line)) continue;
      // Nothing may rely on results that would differ if this line turned out to be redundant.
      heads.push({ block, line, live: liveAfter(0).slice() });
      for (const { register } of [...line.kills, ...line.touches]) {
        if (liveAfter(0)[register] !== maskOf(machine.registers[register].bits)) state.write(register, null);
      }
    }
    code.lines[block.id] = kept;
    atEnd[block.id] = state;
    for (const it of block.successors) if (!startsAfresh(it)) pending.push({ block: it, state: state.copy() });
  }
  for (const { block, line, live } of heads) {
    const isDoneIn = (state?: State): boolean =>
      state !== undefined && isAsGood(new Effect(state), new Effect(state).run(line.instruction), live);
    if (!block.predecessors.every(({ id }) => isDoneIn(atEnd[id]))) continue;
    code.report(code.lines[block.id].splice(0, 1), [], "every path to it has done the same");
  }
  if (code.changes !== changes) code.forgetLiveness();
}

/** Gives what takes the line's place, and runs that on the state. */
function visit(code: Code, lines: Line[], at: number, state: State, liveAfter: (at: number) => Live): Line | null {
  let line = lines[at];
  const { volatile } = line.instruction;
  if (!line.isUnderstood) {
    line.forgetIn(state);
    return line;
  }
  if (volatile) state.forgetMemory();
  let effect = new Effect(state).run(line.instruction);
  if (!volatile && !effect.taken && (line.stores || line.kills.length > 0)) {
    const live = liveAfter(at);
    if (effect.memory === state.memory && isAsGood(new Effect(state), effect, live)) {
      code.report([line], [], "it changes nothing");
      return null;
    }
    if (renameToHolder(code, lines, at, state, effect, liveAfter)) return null;
    const cheaper = cheaperFromRegisters(code, line, state, effect, live);
    if (cheaper) [line, effect] = [cheaper, new Effect(state).run(cheaper.instruction)];
  }
  effect.commit();
  // An interrupt may overwrite what has been popped.
  if (volatile || (!line.stores && line.writes(rolesOf(code.machine).stackPointer))) state.forgetMemory();
  return line;
}

function isRemovable({ isUnderstood, stores, loads, kills, instruction }: Line): boolean {
  return isUnderstood && !stores && !loads && kills.length > 0 && summaryOf(instruction.form).control === "none";
}

let rows = new Int32Array(0);

/** The answers are good until this is called again. */
function liveAfterEach(lines: readonly Line[], live: Live): (at: number) => Live {
  const width = live.length;
  if (rows.length < lines.length * width) rows = new Int32Array(2 * lines.length * width);
  for (let at = lines.length - 1; at >= 0; at--) {
    rows.set(live, at * width);
    stepBack(lines[at], live);
  }
  return (at) => rows.subarray(at * width, (at + 1) * width);
}
