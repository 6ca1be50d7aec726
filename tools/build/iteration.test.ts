import { expect, test } from "vitest";
import { indexArrays } from "./iteration.ts";
import { helpers } from "./quicken.ts";

const resultOf = (body) => new Function(`"use strict"; ${helpers}; const out = []; ${body}; return out;`)();

test.each([
  "const list = [1]; for (const x of list) { if (x < 4) list.push(x + 1); out.push(x); }",
  "const set = new Set([1]); for (const x of set) { if (x < 4) set.add(x + 1); out.push(x); }",
  "for (const [i, x] of ['a', , 'c'].entries()) out.push(i, x)",
  "for (const [k, [a, b]] of new Map([['k', new Set([1, 2])]]).entries()) out.push(k, a, b)",
  "const fs = []; for (let x of [1, 2]) fs.push(() => x++); out.push(fs.map((f) => f()))",
  "outer: for (const x of [1, 2]) for (const y of 'ab') { if (x > 1) break outer; out.push(x, y); continue outer; }",
  "for (const x of 'a' in {} ? [1] : new Uint8Array(2)) if (x) out.push(1); else out.push(2)",
  "function* all() { for (let n = 0; ; n++) yield n; } const [, b, c] = all(); out.push(b, c)",
  "const { p: [a, b], q } = { p: [1], q: 2 }, [c = 3, ...d] = []; out.push(a, b, q, c, d)",
  "let [a, b] = [1, 2]; if (a) [a, b] = [b, a + b]; else a = 0; out.push(a, b)",
  "const f = ([a, b], { c: [d] }) => ({ a, b, d }); out.push(f('xy', { c: [3] }))",
  "out.push([1, , 2].flatMap((x, i) => (i ? [x, , [undefined]] : x)), [[1], , [[2]], undefined].flat())",
  "const o = {}; [o.a, [o.b]] = [1, [2]]; ({ c: [o.c] } = { c: [3] }); out.push(o, [1, , 2].map(String))",
  "for (const n of [-1, 0, 0.5, 31, 64, 65]) out.push(2 ** n, 2 ** n ** 2)",
])("the rewritten code does the same: %s", (code) => {
  expect(indexArrays(code)).not.toBe(code);
  expect(resultOf(indexArrays(code))).toStrictEqual(resultOf(code));
});
