/**
 * Puts a planned loop into the function:
 *
 *     checks ──> peeled trips ──> wide loop ──> nothing left? ──> exit
 *        └──────────────────────────────────────────┴──> original loop ──> exit
 */
import { type Block, Builder, foldLeaves, preheaderOf, splitEdge, type Value } from "@passloom/ir";
import { emitSpan } from "../analysis/counted-loop.ts";
import { Lanes } from "../packing/lanes.ts";
import type { Plan } from "../plan.ts";
import { addressOf, Checker } from "./checks.ts";
import { Trip } from "./trip.ts";

/** The value of each of the loop's phis between two trips. */
type State = readonly Value[];

export function addWideLoop(plan: Plan): void {
  const { unrolled } = plan;
  const { fn, loop, starts, phis } = unrolled;
  const { header } = loop;
  const code = new Builder(fn, preheaderOf(loop));
  code.position = header.terminator.position;

  const fallback = splitEdge(fn, code.block, header);
  const resumption = splitEdge(fn, fallback, header);
  const resumed = addPhis(code, resumption, starts);
  for (const [index, phi] of phis.entries()) phi.args[header.predecessors.indexOf(resumption)] = resumed[index];

  code.block.instructions.pop();
  new Checker(unrolled, code, fallback).check(plan, plan.fewestTrips);
  const aligned = plan.alignment.peels > 0 ? peel(plan, code) : starts;
  const reached = runWideTrips(plan, code, aligned, limitOf(plan, code, aligned));

  const exit = header.successors.find((block) => block !== header) as Block;
  const leavesTrips = knownToLeaveTrips(plan);
  if (leavesTrips === null) {
    const leftover = emitSpan(code, unrolled, testedCounter(plan, reached));
    code.branch(code.compare("ne", fn.pointerType, leftover, 0), resumption, exit);
  } else code.jump(leavesTrips ? resumption : exit);
  if (leavesTrips !== false) addArguments(resumed, reached);
  if (leavesTrips !== true) for (const { args } of exit.phis()) args.push(args[exit.predecessors.indexOf(header)]);
}

/** Whether the original loop has trips to make after the wide ones. Null if only a run can tell. */
function knownToLeaveTrips({ unrolled: { keepsLastTrip, knownSpan, factor, pace }, alignment }: Plan): boolean | null {
  if (keepsLastTrip) return true;
  return knownSpan === null || alignment.peels > 0 ? null : knownSpan % (factor * pace) !== 0;
}

/** Makes narrow trips until the addresses are aligned. */
function peel({ unrolled, alignment }: Plan, code: Builder): State {
  const { fn, starts } = unrolled;
  const [narrow, done] = [fn.addBlock(), fn.addBlock()];
  const branchOnAlignment = (state: State): void => {
    const address = addressOf(alignment.doubtful[0], new Trip(unrolled, code, state), code);
    code.branch(code.binary("and", address, alignment.boundary - 1), narrow, done);
  };
  branchOnAlignment(starts);
  const [current, aligned] = [addPhis(code, narrow, starts), addPhis(code, done, starts)];

  code.block = narrow;
  const trip = new Trip(unrolled, code, current);
  for (const instruction of unrolled.body) trip.copy(instruction);
  const next = trip.nextState();
  if (alignment.peels > 1) {
    branchOnAlignment(next);
    addArguments(current, next);
  } else code.jump(done);
  addArguments(aligned, next);
  code.block = done;
  return aligned;
}

/** Where the tested counter stands after the last wide trip. */
function limitOf(plan: Plan, code: Builder, state: State): Value {
  const { test, factor, pace, keepsLastTrip } = plan.unrolled;
  const { next, step } = test.counter;
  const current = testedCounter(plan, state);
  const span = emitSpan(code, plan.unrolled, current);
  const wide = code.binary("and", keepsLastTrip ? code.binary("add", span, -1) : span, -factor * pace);
  const limit = code.binary(next.op, current, step.constant > 0 ? wide : code.emit("neg", wide.type, [wide]));
  return folded(plan, limit, deepestLimit);
}

const deepestLimit = 8;

/** The value as a leaf, if it is one in all but form. `count-down` must see that a limit is fixed. */
function folded(plan: Plan, value: Value, depth: number): Value {
  const { fn, layout } = plan.unrolled;
  if (!value.block || value.op === "phi" || value.args.length > 2 || depth === 0) return value;
  const args = value.args.map((arg) => folded(plan, arg, depth - 1));
  return foldLeaves(fn, layout, value.op, value.type, args) ?? value;
}

function testedCounter({ unrolled: { phis, test } }: Plan, state: State): Value {
  return state[phis.indexOf(test.counter.phi)];
}

function runWideTrips(plan: Plan, code: Builder, state: State, limit: Value): State {
  const { body, reductions } = plan;
  const { fn, phis, factor } = plan.unrolled;
  const reductionAt = phis.map((phi) => reductions.find((reduction) => reduction.phi === phi));
  const [wide, after] = [fn.addBlock(), fn.addBlock()];
  for (const invariant of body.invariants) code.block.append(invariant);
  code.jump(wide);

  code.block = wide;
  for (const [index, phi] of body.phis.entries()) {
    const op = reductionAt[index]?.op;
    phi.args = [op ? fn.constant(phi.type, op === "and" ? -1 : 0) : state[index], body.nexts[index]];
    wide.append(phi);
  }
  for (const instruction of body.instructions) wide.append(instruction);
  code.branch(code.compare("ne", fn.pointerType, testedCounter(plan, body.nexts), limit), wide, after);

  code.block = after;
  return body.nexts.map((next, index) => {
    const reduction = reductionAt[index];
    if (!reduction) return next;
    const total = new Lanes(code, next.type, next.type.bits / factor).reduce(reduction.op, next);
    return code.binary(reduction.op, state[index], code.resize(total, state[index].type, reduction.extension));
  });
}

/** Opens a block that has one predecessor so far with a phi for each value. */
function addPhis({ fn, position }: Builder, block: Block, state: State): State {
  return state.map((value, index) => block.insert(index, fn.create("phi", value.type, [value], null, position)));
}

/** For the edge that was added last. */
function addArguments(phis: State, state: State): void {
  for (const [index, phi] of phis.entries()) phi.args.push(state[index]);
}
