import { applyPasses, bigEndianRisc, callable, parseIr, Random, runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { reassociate } from "./reassociate.ts";

const straight = (body) => `function @f(i32 %a, i32 %b, i32 %c) -> i32 {\nentry:\n${body}\nreturn %r\n}`;
const looping = (body) => `function @f(i32 %a, i32 %b, i32 %c) -> i32 {
  entry: jump loop
  loop:
    %i = phi i32 entry: 3, loop: %next
    %s = phi i32 entry: 1, loop: %r
    ${body}
    %next = sub i32 %i, 1
    branch %next, loop, done
  done: return %r
  }`;

const arithmetic = (text) => runPass(reassociate, text).match(/\b(add|sub|neg|mul|and|or|xor) .*/g);

test("terms cancel, and constants meet", () => {
  const body = "%x = add i32 %a, 3\n%y = add i32 %x, %b\n%z = sub i32 %y, %a\n%r = sub i32 %z, 10";
  expect(arithmetic(straight(body))).toEqual([expect.stringMatching(/^add i32 %\w+, -7$/)]);
});

test("a + b + c reuses a + c", () => {
  const body = "%e = add i32 %a, %c\nstore %b, %e\n%x = add i32 %a, %b\n%r = add i32 %x, %c";
  expect(arithmetic(straight(body))).toHaveLength(2);
});

test("the terms that a loop does not change come first", () => {
  const module = parseIr(looping("%x = add i32 %a, %i no-overflow\n%r = sub i32 %x, %b no-overflow"));
  applyPasses(reassociate, module);
  const first = module.functions[0].blocks[1].instructions[2];
  expect([first.op, ...first.args.map(({ op }) => op), first.noOverflow]).toEqual(["sub", "param", "param", false]);
});

test("a chain that gains nothing keeps its shape and its flags", () => {
  const text = looping("%x = add i32 %a, %b no-overflow\n%r = add i32 %x, %i no-overflow");
  expect(runPass(reassociate, text)).toBe(runPass([], text));
});

test("random chains keep their values", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const ops = random.pick([["add", "sub", "neg"], ["xor"], ["and", "or"], ["mul"], ["add", "sub", "mul"]]);
    const values = ["%a", "%b", "%c", "%i", "%s"];
    const lines = ["%v0", "%v1", "%v2", "%v3", "%v4", "%v5", "%v6", "%r"].map((name) => {
      const op = random.pick(ops);
      const args = [random.pick([values.at(-1), random.pick(values)]), random.pick([...values, "7", "-3"])];
      values.push(name);
      return `${name} = ${op} i32 ${op === "neg" ? args[0] : args.join(", ")}`;
    });
    const module = parseIr(looping(lines.join("\n")));
    const expected = callable(module, bigEndianRisc)("f", 1234567, -89, 4321);
    applyPasses(reassociate, module);
    expect(callable(module, bigEndianRisc)("f", 1234567, -89, 4321), `seed ${seed}`).toBe(expected);
  }
});
