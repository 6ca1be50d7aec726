/** Runs a kernel with and without coalescing, and compares the results, the memory and just which units were touched. */
import { plainAccess, printFunction, rewriteInstructions } from "@passloom/ir";
import { applyPasses, callable, parseIr } from "@passloom/ir/testing";
import { coalesceMemory } from "../src/index.ts";

/** `@memory` has this many units of data, and then as many that mark reads, and as many that mark writes. */
const dataSize = 288;

/**
 * Null if the pass declines. Otherwise a function of the arrays' offsets in the data, the length and `k`, which throws
 * if the two loops differ and says whether the wide one ran.
 */
export function comparison(kernel, target, random) {
  const { unitBits, pointer } = target.layout;
  const data = ["memory", "expected"].map((name) => `data align 8 @${name} size ${3 * dataSize}`).join("\n");
  const [original, coalesced] = [0, 1].map(() => parseIr(`${data}\n${kernel}`, target));
  const remarks = [];
  applyPasses(coalesceMemory, coalesced, { target, remarks });
  if (!remarks.some(({ outcome }) => outcome === "did")) return null;

  const contents = Array.from(
    { length: dataSize },
    () => random.pick([0, -1, random.below(2 ** 16)]) & (2 ** unitBits - 1),
  );
  const text = `${data}
    data @contents size ${3 * dataSize} = ${contents.join(", ")}
    data align 8 @ranWide size 8
    ${traced(original, target).replace("@kernel", "@original")}
    ${traced(coalesced, target).replace("@kernel", "@coalesced")}
    ${driver.replaceAll("i32", `i${pointer.bits}`)}`;
  const call = callable(parseIr(text, target), target, { maxSteps: Infinity });
  return (...args) => {
    const outcome = call("compare", ...args);
    if (outcome < 0) throw new Error(`on ${target.name}, the loops differ for ${args.join(", ")}:\n${kernel}`);
    return outcome > 0;
  };
}

const driver = `function @compare(i32 %x, i32 %y, i32 %z, i32 %n, i32 %k) -> i32 {
  entry:
    %a = offset i32 @memory, %x
    %b = offset i32 @memory, %y
    %c = offset i32 @memory, %z
    copy @memory, @contents size ${3 * dataSize}
    %expected = call i32 @original(pointer %a, pointer %b, pointer %c, i32 %n, i32 %k)
    copy @expected, @memory size ${3 * dataSize}
    copy @memory, @contents size ${3 * dataSize}
    store @ranWide, i32 0
    %actual = call i32 @coalesced(pointer %a, pointer %b, pointer %c, i32 %n, i32 %k)
    %order = call i32 @memcmp(pointer @memory, pointer @expected, i32 ${3 * dataSize})
    %gap = xor i32 %expected, %actual
    %differs = or i32 %order, %gap
    branch %differs, bad, good
  bad:
    return -1
  good:
    %ranWide = load i32 @ranWide
    return %ranWide
  }`;

/** The function as text, with each access marking the units that it touches. */
function traced({ functions: [fn], globals }, target) {
  rewriteInstructions(fn, (instruction, code) => {
    const { op, args } = instruction;
    if (op !== "load" && op !== "store") return instruction;
    const { type } = op === "load" ? instruction : args[1];
    code.store(code.offset(args[0], op === "load" ? dataSize : 2 * dataSize), fn.constant(type, -1), plainAccess(1));
    if (type.bits === target.layout.wordBits)
      code.store(fn.globalAddress(globals.symbol("ranWide")), fn.constant(fn.pointerType, 1), plainAccess(1));
    return instruction;
  });
  return printFunction(fn, target);
}
