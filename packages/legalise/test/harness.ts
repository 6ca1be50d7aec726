/** Runs a function before and after legalisation, with a library that is made of the very operations it replaces. */
import { definePass, irForm, plainAccess, rewriteInstructions, voidType } from "@passloom/ir";
import { applyPasses, callable, parseIr } from "@passloom/ir/testing";
import { expand, splitWide, widen } from "../src/index.ts";
import { inputUnits, outputUnits, randomFunction, randomSource } from "./programs.ts";

const modes = { hi: "i16", si: "i32", di: "i64", sf: "f32", df: "f64" };
const binaryRoutines = { mul: "mul", div: "div", udiv: "divu", mod: "rem", umod: "remu" };
const shiftRoutines = { ashl: "shl", ashr: "shr", lshr: "shru" };
const conversionRoutines = {
  float: "itof",
  floatun: "utof",
  fix: "ftoi",
  fixuns: "ftou",
  extend: "ftof",
  trunc: "ftof",
};

/** Passes arguments and results in `@cell`, so that no call needs lowering. */
export const passInMemory = definePass({
  name: "pass-in-memory",
  requires: irForm,
  ensures: { callsLowered: true },
  run: (fn, { globals }) =>
    rewriteInstructions(fn, (instruction, builder) => {
      const { op, type, args } = instruction;
      if (op !== "call") return instruction;
      const cell = (index) => fn.globalAddress(globals.symbol("cell"), 8 * index);
      for (const [index, arg] of args.slice(1).entries()) builder.store(cell(index), arg, plainAccess(8));
      const callee = fn.globalAddress(globals.symbol(`${args[0].symbol.name}.memory`));
      builder.emit("call", voidType, [callee], { parameters: [], results: [] });
      return builder.load(type, cell(0), plainAccess(8));
    }),
});

/** The parameter types, result type and body of a libgcc routine. */
function routine(name, int) {
  if (name.startsWith("mem"))
    return [[int, int, int], int, `%r = call ${int} @${name}(${int} %0, ${int} %1, ${int} %2)`];
  const [, stem, first, second] = /^__([a-z]+?)(hi|si|di|sf|df)(hi|si|di|sf|df)?\d?$/.exec(name);
  const [type, to] = [modes[first], modes[second]];
  if (to) return [[type], to, `%r = ${conversionRoutines[stem]} ${to} %0`];
  if (shiftRoutines[stem])
    return [[type, int], type, `%n = zext ${type} %1\n%r = ${shiftRoutines[stem]} ${type} %0, %n`];
  if (type[0] === "i") return [[type, type], type, `%r = ${binaryRoutines[stem]} ${type} %0, %1`];
  if (stem.length === 3) return [[type, type], type, `%r = f${stem} ${type} %0, %1`];
  const [ifTrue, ifFalse] = { eq: [0, 1], ne: [1, 0], lt: [-1, 0], le: [0, 1] }[stem];
  return [
    [type, type],
    int,
    `%c = f${stem} ${int} %0, %1\n%d = mul ${int} %c, ${ifTrue - ifFalse}\n%r = add ${int} %d, ${ifFalse}`,
  ];
}

function library(name, target) {
  const int = `i${target.layout.wordBits}`;
  if (name === "in" || name === "out") {
    return `data align 8 @in size ${inputUnits}\ndata align 8 @out size ${outputUnits}\ndata align 8 @cell size 24
      function @put(${int} %at, i64 %value) {\n%p = offset ${int} @in, %at\nstore %p, %value\nreturn\n}
      function @take(${int} %at) -> i64 {\n%p = offset ${int} @out, %at\n%v = load i64 %p\nstore %p, i64 -1\nreturn %v\n}`;
  }
  if (!name.endsWith(".memory")) return null;
  const [parameters, result, body] = routine(name.slice(0, -".memory".length), int);
  const loads = parameters.map((type, index) => `%${index} = load ${type} @cell+${8 * index}`);
  return `function @${name}() {\n${loads.join("\n")}\n${body}\nstore @cell, ${result} %r\nreturn\n}`;
}

/** What `@f` writes for each of `runs` seeded inputs. */
export function behaviour(module, target, runs) {
  const resolve = (name) => {
    const text = library(name, target);
    return text && parseIr(text, target);
  };
  const call = callable(module, target, { resolve, maxSteps: 1e7 });
  const { integer, pick } = randomSource(runs);
  const step = 64 / target.layout.unitBits;
  return Array.from({ length: runs }, () => {
    for (let at = 0; at < inputUnits; at += step) {
      // The same narrow value in every place, so that a load of any width and byte order finds it.
      const bits = pick([8, 16, 32, 64]);
      const repeated = (BigInt.asUintN(bits, integer(bits)) * (2n ** 64n - 1n)) / (2n ** BigInt(bits) - 1n);
      call("put", at, BigInt.asIntN(64, repeated));
    }
    call("f");
    return Array.from({ length: outputUnits / step }, (_, index) => call("take", index * step)).join();
  });
}

/** The behaviour of a random function as written, and after each pass. */
export function behaviours(seed, target, goal, runs = 4) {
  const module = parseIr(randomFunction(seed, target), target);
  const results = { original: behaviour(module, target, runs) };
  let state = {};
  for (const passes of [[expand, passInMemory], [splitWide], [widen]]) {
    state = applyPasses(passes, module, { target, goal, state });
    results[passes[0].name] = behaviour(module, target, runs);
  }
  return results;
}
