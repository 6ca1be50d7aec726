/** Drops the parameters that a function never reads and the results that no caller does, where all callers are known. */
import { Calls, defineUnitPass, type IrFunction, type Remarks, uses, type Value, voidType } from "@passloom/ir";
import { plainCalls } from "./contract.ts";

export const removeDeadArguments = defineUnitPass({
  name: "remove-dead-arguments",
  summary: "Removes the arguments and results that nothing reads",
  requires: plainCalls,
  runUnit(module, { remarks }) {
    const calls = new Calls(module);
    const closed = calls.calleesFirst.filter((fn) => calls.whyOpen(fn) === null);
    // In these orders, what is only handed on dies with the last in the chain.
    const withoutResults = closed.toReversed().filter((fn) => removeResult(fn, calls, remarks));
    const withoutParameters = closed.filter((fn) => removeParameters(fn, calls, remarks));
    return withoutResults.length + withoutParameters.length > 0;
  },
});

function removeResult(fn: IrFunction, calls: Calls, remarks?: Remarks): boolean {
  const [result] = fn.signature.results;
  if (!result || result.kind === "aggregate") return false;
  const sites = calls.callsOf(fn);
  const isRead = sites.some(({ caller, call }) =>
    usersOf(caller, call).some(({ op }) => op !== "return" || caller !== fn),
  );
  if (isRead) return false;
  fn.signature = { ...fn.signature, results: [] };
  for (const { terminator } of fn.blocks) if (terminator.op === "return") terminator.args = [];
  for (const { call } of sites) [call.type, call.detail] = [voidType, { ...call.signature, results: [] }];
  remarks?.did(fn.position, `removed the result of '${fn.symbol.name}', which no caller reads`);
  return true;
}

function removeParameters(fn: IrFunction, calls: Calls, remarks?: Remarks): boolean {
  const parameters = fn.entry.instructions.filter(({ op }) => op === "param");
  const isOnlyHandedBack = (parameter: Value, user: Value): boolean =>
    calls.calleeOf(user) === fn &&
    user.args.every((arg, place) => arg !== parameter || place === Number(parameter.constant) + 1);
  const read = parameters.filter((it) => !usersOf(fn, it).every((user) => isOnlyHandedBack(it, user)));
  const kept = [...new Set(read.map(({ constant }) => Number(constant)))].sort((one, other) => one - other);
  const count = fn.signature.parameters.length;
  if (kept.length === count) return false;

  const pick = <Item>(items: readonly Item[]): Item[] => kept.map((index) => items[index]);
  fn.signature = { ...fn.signature, parameters: pick(fn.signature.parameters) };
  fn.entry.instructions = fn.entry.instructions.filter((it) => it.op !== "param" || read.includes(it));
  for (const parameter of read) parameter.constant = kept.indexOf(Number(parameter.constant));
  for (const { call } of calls.callsOf(fn)) {
    const [callee, ...args] = call.args;
    call.args = [callee, ...pick(args), ...args.slice(count)];
    call.detail = { ...call.signature, parameters: pick(call.signature.parameters) };
  }
  remarks?.did(fn.position, `removed ${count - kept.length} of the ${count} parameters of '${fn.symbol.name}'`);
  return true;
}

/** This pass only takes uses away, so a list from before it needs no more than sifting. */
function usersOf(fn: IrFunction, value: Value): Value[] {
  return fn
    .analysis(uses)
    .of(value)
    .filter(({ args }) => args.includes(value));
}
