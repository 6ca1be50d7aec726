/** Lowers `switch`, and `goto *p`, which is a switch over the labels whose addresses are taken. */
import { type Block, type Constant, type Value, wrap } from "@passloom/ir";
import { obstacleBetween } from "../semantics/function-state.ts";
import type { Cleanup, Expression, Switch } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { lowerValue } from "./expressions.ts";
import { lowerStatement } from "./statements.ts";

/** A longer range of cases is tested by a comparison. */
const longestListedRange = 256n;

export function lowerSwitch(
  emitter: Emitter,
  { value: subject, cases, otherwise, body, exit, position }: Switch,
): void {
  const value = lowerValue(emitter, subject);
  const listed: { value: Constant; target: Block }[] = [];
  emitter.position = position;
  for (const { low, high, label } of cases) {
    const target = emitter.blockOf(label);
    if (high - low < longestListedRange) {
      for (let each = low; each <= high; each++) listed.push({ value: wrap(value.type, each), target });
      continue;
    }
    const outside = emitter.newBlock();
    const isInside = emitter.compare("leu", emitter.unit.types.int.ir, emitter.binary("sub", value, low), high - low);
    emitter.branch(isInside, target, outside);
    emitter.enter(outside);
  }
  dispatch(
    emitter,
    value,
    listed.sort((a, b) => (a.value < b.value ? -1 : 1)),
    emitter.blockOf(otherwise),
  );
  lowerStatement(emitter, body);
  emitter.fallInto(emitter.blockOf(exit));
}

/** The computed gotos of one scope share a switch, which keeps the number of edges linear. */
export function lowerComputedGoto(emitter: Emitter, target: Expression, cleanups: Cleanup | null): void {
  const address = lowerValue(emitter, target);
  const earlier = emitter.computedGotos.get(cleanups);
  const shared = earlier ?? { block: emitter.newBlock(), variable: emitter.fn.addVariable(address.type) };
  emitter.set(shared.variable, address);
  if (earlier) emitter.leave("jump", [], [shared.block]);
  else {
    emitter.computedGotos.set(cleanups, shared);
    emitter.fallInto(shared.block);
    dispatchToLabel(emitter, emitter.get(shared.variable), cleanups);
  }
}

function dispatchToLabel(emitter: Emitter, address: Value, cleanups: Cleanup | null): void {
  const cases = emitter.body.addressedLabels.flatMap((label, index) =>
    obstacleBetween(cleanups, label.cleanups)
      ? []
      : { value: wrap(address.type, index + 1), target: emitter.blockOf(label) },
  );
  const last = cases.pop();
  if (last) dispatch(emitter, address, cases, last.target);
  else emitter.leave("unreachable", []);
}

function dispatch(
  emitter: Emitter,
  value: Value,
  cases: readonly { value: Constant; target: Block }[],
  otherwise: Block,
): void {
  if (value.op === "const" || cases.length === 0) {
    emitter.leave("jump", [], [cases.find((each) => each.value === value.constant)?.target ?? otherwise]);
  } else {
    emitter.leave(
      "switch",
      [value],
      [otherwise, ...cases.map(({ target }) => target)],
      cases.map((each) => each.value),
    );
  }
}
