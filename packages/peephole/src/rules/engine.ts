/** Applies rules, written or discovered, in backward sweeps that keep liveness exact as they go. */
import { type Form, labelOf, type MachineInstruction, summaryOf } from "@passloom/machine";
import type { RewriteRule } from "@passloom/machine/rewrite";
import { type Code, inheriting } from "../flow/code.ts";
import type { Line } from "../flow/line.ts";
import type { Live } from "../flow/liveness.ts";
import { remembered } from "../remembered.ts";
import { Trace } from "../symbolic/trace.ts";
import { type Bindings, bind, isDeadEnough } from "./bind.ts";
import { instantiate } from "./instantiate.ts";

/** One rewrite may uncover another in lines that the sweep has passed. */
const mostSweeps = 4;

/** Rules by the forms of their last lines, from the end backwards. */
interface Index {
  readonly rules: RewriteRule[];
  readonly earlier: Map<Form, Index>;
}

interface Match {
  readonly rule: RewriteRule;
  readonly bindings: Bindings;
  readonly old: readonly Line[];
}

export function applyRules(code: Code, rules: readonly RewriteRule[]): void {
  const index = indexOf(rules);
  for (const block of code.fn.blocks) {
    if (!code.lines[block.id].some((_, at, lines) => matchesAt(code, index, lines, at).length > 0)) continue;
    for (let sweep = 0, changes = -1; sweep < mostSweeps && changes !== code.changes; sweep++) {
      changes = code.changes;
      code.sweep(block, (lines, live) => applyBest(code, index, lines, live));
    }
  }
}

const indexOf = remembered((rules: readonly RewriteRule[]): Index => {
  const root: Index = { rules: [], earlier: new Map() };
  const add = (index: Index, rule: RewriteRule, at: number): void => {
    if (at < 0) index.rules.push(rule);
    for (const form of new Set(rule.before[at]?.map((it) => it.form))) {
      const next = index.earlier.get(form) ?? { rules: [], earlier: new Map() };
      index.earlier.set(form, next);
      add(next, rule, at - 1);
    }
  };
  for (const rule of rules) add(root, rule, rule.before.length - 1);
  return root;
});

/** The rules whose `before` and guards fit the lines up to `last`. */
function matchesAt({ machine }: Code, root: Index, lines: readonly Line[], last: number): readonly Match[] {
  const found: Match[] = [];
  let index: Index | undefined = root;
  for (let at = last; index && at >= 0 && !lines[at].isBarrier; at--) {
    index = index.earlier.get(lines[at].instruction.form);
    if (!index || index.rules.length === 0) continue;
    const old = lines.slice(at, last + 1);
    const misfit = old.reduce((node, it) => node.at(it.footprint), old[0].footprint.failures.at(index));
    if (misfit.item) continue;
    const [before, count] = [old.map(({ instruction }) => instruction), found.length];
    for (const rule of index.rules) {
      const bindings = bind(machine, rule, before);
      if (bindings) found.push({ rule, bindings, old });
    }
    // A footprint does not tell one label from another.
    if (found.length === count && before.filter(labelOf).length < 2) misfit.item = true;
  }
  return found;
}

/** Of the rules that match the end of the lines, takes the one that saves most. */
function applyBest(code: Code, index: Index, lines: Line[], live: Live): boolean {
  let best: { rule: RewriteRule; made: Line[]; gain: number } | null = null;
  for (const match of matchesAt(code, index, lines, lines.length - 1)) {
    const { rule, old } = match;
    const made = rewritten(code, match, live);
    const gain = made ? code.price(old) - code.price(made) : 0;
    if (made && gain > (best?.gain ?? 0)) best = { rule, made, gain };
  }
  if (!best) return false;
  code.report(lines.splice(-best.rule.before.length, Infinity, ...best.made), best.made, best.rule.name);
  return true;
}

function rewritten(code: Code, { rule, bindings, old }: Match, live: Live): Line[] | null {
  const { machine, goal } = code;
  const before = old.map(({ instruction }) => instruction);
  if (!isDeadEnough(machine, rule, bindings, live)) return null;
  const after = rule.after.map((line) => instantiate(machine, goal, rule, line, bindings));
  if (!after.every((it) => it !== null) || !leavesAlike(before.at(-1), after.at(-1))) return null;
  const made = after.map((it) => code.lineOf(inheriting(it, old)));
  if (!before.some((it) => it.volatile)) return made;
  const isKnown = [...old, ...made].every((it) => it.isUnderstood);
  return isKnown && new Trace(machine, before).accessesLike(new Trace(machine, after)) ? made : null;
}

/** The flow graph must stay as it is. */
function leavesAlike(one?: MachineInstruction, other?: MachineInstruction): boolean {
  const [control, otherControl] = [one, other].map((it) => (it ? summaryOf(it.form).control : "none"));
  return control === otherControl && (control === "none" || (!!one && !!other && labelOf(one) === labelOf(other)));
}
