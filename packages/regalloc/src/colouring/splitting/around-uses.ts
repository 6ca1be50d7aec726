/**
 * Where a web that is bound for memory is mentioned several times in quick succession, gives that run a range of its
 * own. The value is then loaded once and stored once, and worked on in a register between.
 */
import {
  copy,
  firstVirtual,
  type MachineBlock,
  type MachineInstruction,
  placeholders,
  type Register,
  type Repertoire,
  renameRegisters,
  startOfExits,
} from "@passloom/machine";
import { servesInMemory } from "../../spilling/folding.ts";
import type { Home } from "../../spilling/home.ts";
import { isHomeMove } from "../../spilling/slot-transfer.ts";
import { shortGap } from "../crowding.ts";
import type { Round } from "./round.ts";

interface Run {
  /** The places of the instructions, in descending order. */
  readonly places: number[];
  readonly members: Set<Register>;
  /** A member of the web that is live after the run. */
  readonly survivor: Register | undefined;
  /** Those of its members that are live at its start. */
  entrants: Register[];
  lastWrite: { readonly place: number; readonly member: Register } | null;
  /** What its mentions would cost in memory. */
  cost: number;
}

/** An instruction of its own costs more than an operand in memory. */
const costs = { transfer: 1.5, operand: 1 };

/** `pieces` are the ranges made so far, which are not split again. */
export function splitAroundUses(round: Round, homes: ReadonlyMap<Register, Home>, pieces: Set<Register>): void {
  const { fn, graph, machine } = round;
  const webs = new Set<number>();
  for (const [register, { kind }] of homes) {
    if (kind === "slot" && register - firstVirtual < graph.ranges.count) webs.add(graph.webOf(register - firstVirtual));
  }
  for (const piece of pieces) webs.delete(graph.webOf(piece - firstVirtual));
  const isSpilled = (it: Register): boolean => it >= firstVirtual && webs.has(graph.webOf(it - firstVirtual));
  for (const block of webs.size > 0 ? fn.blocks : []) {
    if (!graph.ranges.accesses[block.id].some((it) => it.reads.some(isSpilled) || it.writes.some(isSpilled))) continue;
    const [before, after] = [new Map<number, MachineInstruction[]>(), new Map<number, MachineInstruction[]>()];
    const runs = runsIn(round, block, isSpilled).filter(
      (run) =>
        pays(run) && !run.places.some((place) => isHomeMove(machine.repertoire(), block.instructions[place], homes)),
    );
    for (const { places, members, survivor, entrants, lastWrite } of runs) {
      // One range for them all would make a narrow member's writes partial. The next round coalesces these.
      const renamed = new Map([...members].map((it) => [it, fn.addVirtual(fn.virtual(it).class, fn.virtual(it).bits)]));
      const pieceOf = (register: Register): Register => renamed.get(register) ?? register;
      for (const piece of renamed.values()) pieces.add(piece);
      for (const place of places) renameRegisters(block.instructions[place], pieceOf);
      for (const entrant of entrants) addAt(before, places[places.length - 1], copy(pieceOf(entrant), entrant));
      if (survivor && lastWrite) addAt(after, lastWrite.place, copy(survivor, pieceOf(lastWrite.member)));
    }
    if (runs.length === 0) continue;
    block.instructions = block.instructions.flatMap((it, at) => [
      ...(before.get(at) ?? []),
      it,
      ...(after.get(at) ?? []),
    ]);
  }
}

function pays({ entrants, survivor, lastWrite, cost }: Run): boolean {
  return cost > costs.transfer * (entrants.length + (survivor && lastWrite ? 1 : 0));
}

function addAt(code: Map<number, MachineInstruction[]>, place: number, instruction: MachineInstruction): void {
  code.set(place, [...(code.get(place) ?? []), instruction]);
}

function runsIn({ graph, machine }: Round, block: MachineBlock, isSpilled: (register: Register) => boolean): Run[] {
  const webOf = (register: Register): number => graph.webOf(register - firstVirtual);
  const live = new Set(graph.ranges.liveOut[block.id].map((range) => firstVirtual + range).filter(isSpilled));
  const liveMemberOf = (web: number): Register | undefined => [...live].find((it) => webOf(it) === web);
  const open = new Map<number, Run>();
  const runs: Run[] = [];
  const exits = startOfExits(machine, block);
  for (let place = block.instructions.length - 1; place >= 0; place--) {
    const instruction = block.instructions[place];
    const access = graph.ranges.accesses[block.id][place];
    const isBarrier = instruction.clobbers.length > 0 || instruction.form === placeholders.assembly;
    if (!access.reads.some(isSpilled) && !access.writes.some(isSpilled)) {
      if (isBarrier && open.size > 0) open.clear();
      continue;
    }
    const [reads, writes] = [access.reads.filter(isSpilled), access.writes.filter(isSpilled)];
    const mentioned =
      isBarrier || (place >= exits && writes.length > 0) ? [] : [...new Set([...reads, ...writes].map(webOf))];
    if (mentioned.length === 0 && (isBarrier || writes.length > 0)) open.clear();
    for (const web of mentioned) {
      let run = open.get(web);
      if (!run?.entrants.length || run.places[run.places.length - 1] - place > shortGap + 1) {
        run = { places: [], members: new Set(), survivor: liveMemberOf(web), entrants: [], lastWrite: null, cost: 0 };
        open.set(web, run);
        runs.push(run);
      }
      const [read, written] = [reads, writes].map((list) => list.filter((it) => webOf(it) === web));
      run.places.push(place);
      for (const register of [...read, ...written]) run.members.add(register);
      if (written.length > 0 && !isWithinWeb(instruction, read, written))
        run.lastWrite ??= { place, member: written[0] };
      run.cost += costInMemory(machine.repertoire(), instruction, read, written);
    }
    for (const register of writes) live.delete(register);
    for (const register of reads) live.add(register);
    for (const run of mentioned.map((web) => open.get(web) as Run))
      run.entrants = [...run.members].filter((it) => live.has(it));
  }
  return runs;
}

function isWithinWeb({ form }: MachineInstruction, read: readonly Register[], written: readonly Register[]): boolean {
  return form === placeholders.copy && read.length > 0 && written.length > 0;
}

function costInMemory(
  repertoire: Repertoire,
  instruction: MachineInstruction,
  read: readonly Register[],
  written: readonly Register[],
): number {
  if (isWithinWeb(instruction, read, written)) return 0;
  const isFolded =
    instruction.form === placeholders.copy || servesInMemory(repertoire, instruction, read[0] ?? written[0]);
  return (Math.min(read.length, 1) + Math.min(written.length, 1)) * (isFolded ? costs.operand : costs.transfer);
}
