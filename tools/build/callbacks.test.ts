import { expect, test } from "vitest";
import { liftCallbacks } from "./callbacks.ts";
import { indexArrays } from "./iteration.ts";
import { helpers } from "./quicken.ts";

const scriptOf = (body) => `function main(out) { ${body}; return out; }`;
const resultOf = (script) => new Function(`"use strict"; ${helpers}; ${script}; return main([]);`)();

test.each([
  "const n = 2; out.push([1, 2].some((x) => x === n), [1, 2].every((x, i) => x > i * n), [].some(() => true))",
  "const list = [1, , undefined]; out.push(list.map((x) => [x]), list.filter(() => true), list.findIndex((x) => !x))",
  "const bytes = new Uint8Array([1, 200]); out.push(bytes.map((x) => x * 2), bytes.filter((x) => x > 1))",
  "out.push([[1, 2], [3, 4]].reduce((sum, [a, b], i) => sum + a * b + i, 10), [1, 2].flatMap((x) => (x > 1 ? [x, , x] : x)))",
  "const o = { k: 3, f(xs) { return xs.map((x) => xs.filter((y) => y * this.k > x + 3)); } }; out.push(o.f([1, 2]))",
  "out.push([1, 2, 3].map((x) => { for (const y of [1, 2]) if (x === y) return () => { return y; }; }).map((f) => f?.()))",
  "const list = [1, 2]; out.push(list.find((x) => { list.push(0); return x > 5; }), list)",
  "for (const { a } of [{ a: 1 }]) try { throw 2; } catch (e) { out.push([0].map(() => ({ a, e, out: out.length }))); }",
])("a lifted callback does the same: %s", (body) => {
  const script = scriptOf(body);
  expect(liftCallbacks(script)).toContain("$list");
  expect(resultOf(indexArrays(liftCallbacks(script)))).toStrictEqual(resultOf(script));
});

test.each([
  "let n = 0; out.push([1, 2].map((x) => (n += x)), n)",
  "let n = 1; const fs = [1].map((x) => () => x + n); [n] = [5]; out.push(fs[0]())",
  "const fs = [1].map(() => () => fs.length); out.push(fs[0]())",
  "out.push([1].map((x, i, all) => all.length), [1].map(() => arguments.length), [1, 2].reduce((a, b) => a + b))",
])("a callback that cannot move stays: %s", (body) => expect(liftCallbacks(scriptOf(body))).toBe(scriptOf(body)));

test("a method that would be taken for an array's stops the build", () => {
  expect(() => liftCallbacks("class A { some(test) { return test(1); } }")).toThrow("only arrays");
  expect(() => liftCallbacks("class A { find(name) { return this[name]; } }")).not.toThrow();
});
