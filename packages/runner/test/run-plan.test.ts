import { Diagnostics, fail, InputError, inferState, irForm } from "@passloom/ir";
import { bigEndianRisc, parseIr } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { PassError, runPlan, Timings } from "../src/index.ts";

const text = "function @f() -> i32 {\n  return i32 1\n}\nfunction @g() -> i32 {\n  return i32 2\n}\n";

const step = (pass, when = []) => ({ pass: { requires: irForm, ...pass }, options: {}, when });
const repeat = (max, ...steps) => ({ max, steps, when: [] });

function run(steps, settings = {}) {
  const module = parseIr(text);
  const given = { target: bigEndianRisc, diagnostics: new Diagnostics(), state: inferState(module), ...settings };
  return runPlan({ name: "test", goal: "speed", steps }, [module], given);
}

/** A pass that logs its calls, and changes each function as many times as `changes` says. */
function logging(log, name, changes = {}) {
  return step({ name, run: (fn) => log.push(name + fn.symbol.name) && changes[fn.symbol.name]-- > 0 });
}

test("functions go through neighbouring passes one by one, unless someone watches", () => {
  const [alone, watched] = [[], []];
  run([logging(alone, "a"), logging(alone, "b")]);
  run([logging(watched, "a"), logging(watched, "b")], { afterPass: ({ pass }) => watched.push(pass.name) });
  expect(alone.join(" ")).toBe("af bf ag bg");
  expect(watched.join(" ")).toBe("af ag a bf bg b");
});

test("functions also go one by one through a pass that makes a new unit by function", () => {
  const namesIn = ({ functions }) => functions.map(({ symbol }) => symbol.name).join("");
  const through = (settings) => {
    const log = [];
    const copying = step({ name: "copy", byFunction: true, runUnit: (unit) => log.push(`c${namesIn(unit)}`) && unit });
    const { units } = run([logging(log, "a"), copying, logging(log, "b")], settings);
    return [log.join(" "), namesIn(units[0])];
  };
  expect(through({})).toEqual(["af cf bf ag cg bg", "fg"]);
  expect(through({ verify: true })).toEqual(["af ag cfg bf bg", "fg"]);
});

test.each([false, true])("a repeat stops for each function when it settles (verify: %s)", (verify) => {
  const log = [];
  run([repeat(4, logging(log, "a", { f: 1, g: 9 }))], { verify });
  expect(log.sort().join(" ")).toBe("af af ag ag ag ag");
});

test("a repeat around a pass over the unit stops when the unit settles", () => {
  let rounds = 0;
  run([repeat(9, step({ name: "unit", runUnit: () => ++rounds < 3 }))]);
  expect(rounds).toBe(3);
});

test("`when` follows the target's features", () => {
  const log = [];
  const steps = [true, false].map((present) => ({
    ...logging(log, `${present}`),
    when: [{ feature: "odd", present }],
  }));
  run(steps, { target: { ...bigEndianRisc, features: ["odd"] } });
  expect(log).toEqual(["truef", "trueg"]);
});

test("analyses are dropped after a change, unless the pass preserves them", () => {
  let computed = 0;
  const analysis = () => ++computed;
  const asking = (changes, preserves) =>
    step({ name: "ask", preserves, run: (fn) => fn.analysis(analysis) && changes });
  run([asking(false), asking(true, [analysis]), asking(true), asking(false)]);
  expect(computed).toBe(4);
});

test("each pass sees the state that those before it left", () => {
  const seen = [];
  const look = step({ name: "look", run: (_, { state }) => seen.push(state.marked) < 0 });
  const { state } = run([look, step({ name: "mark", ensures: { marked: 7 }, runUnit: () => true }), look]);
  expect(seen).toEqual([undefined, undefined, 7, 7]);
  expect(state.marked).toBe(7);
});

test("a crash names the pass and the function, and a fault in the input passes through", () => {
  const crash = step({ name: "crash", run: (fn) => fn.symbol.name === "g" && fn.missing.field });
  expect(() => run([crash])).toThrow(PassError);
  expect(() => run([crash])).toThrow("pass 'crash', in function 'g': Cannot read");
  expect(() => run([step({ name: "refuse", run: () => fail("no") })])).toThrow(InputError);
});

test("verification blames the pass that broke the code or its contract", () => {
  const breaker = step({ name: "breaker", run: (fn) => Boolean(fn.entry.instructions.pop()) });
  expect(() => run([logging([], "fine"), breaker], { verify: true })).toThrow("pass 'breaker': it left invalid code");
  const liar = step({ name: "liar", ensures: { form: "machine" }, run: () => false });
  expect(() => run([liar])).toThrow("its contract promises the form machine, but it left ir");
});

test("timings count each run of each pass", () => {
  const timings = new Timings();
  run([logging([], "a"), logging([], "b"), logging([], "a")], { timings });
  expect(timings.report()).toMatch(/ 4 {2}a\n/);
  expect(timings.report()).toMatch(/ 2 {2}b\n/);
});
