/**
 * Davidson and Fraser's PO. It substitutes definitions into their uses, in pairs and triples, and asks the description
 * for one cheaper instruction that does the same. It also removes instructions that are dead or change nothing.
 */
import { defineMachinePass, summaryOf } from "@passloom/machine";
import { weakenBranches } from "./combine/branches.ts";
import { failureOf } from "./combine/failures.ts";
import { removeRedundancy } from "./combine/redundancy.ts";
import { isPromising, traceOf, type Window, windowsEndingIn } from "./combine/windows.ts";
import { Code, finalCode, inheriting, keptLines } from "./flow/code.ts";
import type { Line } from "./flow/line.ts";
import { isAnyLive, type Live } from "./flow/liveness.ts";
import { recogniserOf } from "./recognise/recogniser.ts";
import { Trace } from "./symbolic/trace.ts";

export const combine = defineMachinePass({
  name: "combine",
  summary: "Merges instructions that feed each other, and removes those that are dead or redundant",
  requires: finalCode,
  preserves: [keptLines],
  run(fn, context) {
    const code = new Code(fn, context);
    weakenBranches(code);
    removeRedundancy(code);
    for (const block of fn.blocks) {
      code.sweep(block, (lines, live) => removeDead(code, lines, live) || merge(code, lines, live));
    }
    return code.finish();
  },
});

function removeDead(code: Code, lines: Line[], live: Live): boolean {
  const line = lines[lines.length - 1];
  const { kills, touches, instruction } = line;
  if (!line.isUnderstood || line.stores || instruction.volatile || kills.length === 0) return false;
  if (isAnyLive(kills, live) || isAnyLive(touches, live) || summaryOf(instruction.form).control !== "none")
    return false;
  code.report(lines.splice(-1), [], "its result is never used");
  return true;
}

function merge(code: Code, lines: Line[], live: Live): boolean {
  for (const window of windowsEndingIn(code.machine, lines, live)) {
    if (!isPromising(code.machine, lines, window)) continue;
    const failure = failureOf(code, lines, window, live);
    if (!failure.item && replace(code, lines, window, live)) return true;
    failure.item = true;
  }
  return false;
}

function replace(code: Code, lines: Line[], window: Window, live: Live): boolean {
  const { machine, goal } = code;
  const old = window.map((index) => lines[index]);
  const trace = traceOf(machine, lines, window);
  const isVolatile = old.some(({ instruction }) => instruction.volatile);
  const cancels = !isVolatile && trace.agreesWith(new Trace(machine), live);
  const instruction = cancels ? null : recogniserOf(machine).cheapest(trace, live, goal, code.price(old), isVolatile);
  if (!cancels && !instruction) return false;
  for (const index of window.toReversed()) lines.splice(index, 1);
  const made = instruction ? [code.lineOf(inheriting(instruction, old))] : [];
  lines.push(...made);
  code.report(old, made, cancels ? "it changes nothing" : "one cheaper instruction does the same");
  return true;
}
