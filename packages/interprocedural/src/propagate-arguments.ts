/**
 * Where every call of a function passes the same constant, the function uses the constant. Where it always returns one,
 * its callers do. `remove-dead-arguments` then drops what is no longer read.
 */
import { Calls, datumOf, defineUnitPass, type IrFunction, type Module, type Remarks, type Value } from "@passloom/ir";
import { plainCalls } from "./contract.ts";

export const propagateArguments = defineUnitPass({
  name: "propagate-arguments",
  summary: "Carries constant arguments into functions, and constant results out of them",
  requires: plainCalls,
  runUnit(module, { remarks }) {
    const calls = new Calls(module);
    const closed = calls.calleesFirst.filter((fn) => calls.whyOpen(fn) === null);
    const isUseful = usefulConstants(module);
    const entered = closed.toReversed().filter((fn) => carryIn(fn, calls, isUseful, remarks));
    const results = new Map<IrFunction, Value>();
    const left = calls.calleesFirst.filter((fn) => {
      const changed = results.size > 0 && carryOut(fn, calls, results, remarks);
      const result = calls.whyOpen(fn) === null ? constantResult(fn) : null;
      if (result) results.set(fn, result);
      return changed;
    });
    return entered.length + left.length > 0;
  },
});

/** The address of a variable folds nothing, and is dearer at each use than a register that holds it. */
function usefulConstants({ functions, globals }: Module): (value: Value) => boolean {
  const defined = new Set(functions.map(({ symbol }) => symbol));
  return ({ op, symbol }) =>
    op === "const" || (op === "global" && (defined.has(symbol) || datumOf(globals, symbol)?.readOnly === true));
}

function carryIn(fn: IrFunction, calls: Calls, isUseful: (value: Value) => boolean, remarks?: Remarks): boolean {
  const constants = new Map<Value, Value>();
  for (const parameter of fn.entry.instructions.filter(({ op }) => op === "param")) {
    const index = Number(parameter.constant);
    const given = calls
      .callsOf(fn)
      .flatMap(({ call }) => (call.args[index + 1] === parameter ? [] : call.args[index + 1]));
    if (fn.signature.parameters[index].kind === "aggregate" || !areOneConstant(given) || !isUseful(given[0])) continue;
    constants.set(parameter, copyOf(fn, given[0]));
    remarks?.did(fn.position, `every call of '${fn.symbol.name}' passes the same constant as argument ${index + 1}`);
  }
  return constants.size > 0 && substitute(fn.instructions(), constants);
}

function carryOut(fn: IrFunction, calls: Calls, results: ReadonlyMap<IrFunction, Value>, remarks?: Remarks): boolean {
  const constants = new Map<Value, Value>();
  const instructions = fn.instructions();
  for (const call of instructions) {
    const callee = calls.calleeOf(call);
    const result = callee && results.get(callee);
    if (!callee || !result) continue;
    constants.set(call, copyOf(fn, result));
    remarks?.found(call.position, `'${callee.symbol.name}' always returns the same constant`);
  }
  // A call whose value is returned may yet become a jump.
  const users = instructions.filter(({ op }) => op !== "return");
  return constants.size > 0 && substitute(users, constants);
}

function constantResult(fn: IrFunction): Value | null {
  const returned = fn.blocks.flatMap(({ terminator }) => (terminator.op === "return" ? terminator.args : []));
  return areOneConstant(returned) && returned[0].op === "const" ? returned[0] : null;
}

/** The values may belong to different functions. */
function areOneConstant([first, ...others]: readonly Value[]): boolean {
  const isSame = ({ op, constant, detail }: Value): boolean =>
    op === first.op && constant === first.constant && detail === first.detail;
  return (first?.op === "const" || first?.op === "global") && others.every(isSame);
}

function copyOf(fn: IrFunction, { op, type, symbol, constant }: Value): Value {
  return op === "const" ? fn.constant(type, constant) : fn.globalAddress(symbol, Number(constant));
}

function substitute(users: readonly Value[], constants: ReadonlyMap<Value, Value>): boolean {
  const changed = users.filter(({ args }) => args.some((arg) => constants.has(arg)));
  for (const user of changed) user.args = user.args.map((arg) => constants.get(arg) ?? arg);
  return changed.length > 0;
}
