import { expect, test } from "vitest";
import { inferState, isLegal, parseModule, verifyModule } from "../index.ts";
import { bigEndianRisc, narrowCisc } from "../testing/index.ts";

const parse = (body, target = bigEndianRisc) =>
  parseModule({ path: "test.ir", text: `function @f() {\n${body.replaceAll("|", "\n")}\n}` }, target);
const verify = (module, facts = {}) => verifyModule(module, bigEndianRisc, { ...inferState(module), ...facts });

test.each([
  ["%a = neg i8 1|%b = add i32 %a, 1|return", {}, "@f, b0: '%1 = add i32 %0, 1': argument 1 must be i32, not i8"],
  ["%a = sext i8 i32 1|return", {}, "it must widen its argument"],
  ["%a = fadd i32 1, 2|return", {}, "its type must be a float"],
  ["return i32 1", {}, "it takes 0 arguments, not 1"],
  ["%a = neg i8 %a|return", {}, "argument 1 does not dominate this use"],
  ["branch 1, a, b|a: %x = neg i8 1|jump b|b: %y = neg i8 %x|return", {}, "does not dominate this use"],
  ["e: branch 1, a, b|a: %x = neg i8 1|jump b|b: %y = phi i8 a: 1, e: %x|return", {}, "does not dominate its edge"],
  ["return|a: return", {}, "@f, b1: the block is unreachable"],
  ["e: jump e", {}, "the entry has a predecessor"],
  ["switch 1, a, 2: a, 1: a|a: return", {}, "must have ascending cases"],
  ["variable v i8|set v, 1|return", { ssa: true }, "code in SSA form has no variables"],
  ["e: jump a|a: %x = phi i8 e: 1|return", { phis: false }, "the state allows no phis"],
  ["clear @p size 4|return", { expanded: true }, "it should have been expanded"],
  ["call @g(i32 1)|return", { callsLowered: true }, "every passing is a scalar in a register"],
  ["%a = neg i8 1|return", { legal: true }, "it is not legal on this machine"],
])("refuses %s", (body, facts, fault) => {
  expect(verify(parse(body), facts)).toEqual([expect.stringContaining(fault)]);
});

test.each([
  [(fn) => fn.entry.instructions.shift(), "is a 'neg' that is not in the function"],
  [(fn) => fn.blocks[1].predecessors.pop(), "its predecessors are not the blocks that lead to it"],
  [(fn) => fn.blocks[1].instructions.pop(), "is no terminator"],
  [(fn) => fn.slots.pop(), "is not one of the function's slots"],
])("notices a careless edit: %#", (edit, fault) => {
  const module = parse("slot $s size 1|%a = neg i8 1|jump b|b: store $s, %a|return");
  expect(verify(module)).toEqual([]);
  edit(module.functions[0]);
  expect(verify(module)).toEqual([expect.stringContaining(fault)]);
});

test.each([
  ["%r = mul i32 %s, %s", true],
  ["%r = mul i32 %z, 65535", true],
  ["%r = mul i32 %s, 65535", false],
  ["%r = mul i32 %s, %z", false],
  ["%r = mul i8 1, 2", false],
  ["%r = load i32 @p align 2", true],
  ["%r = load i16 @p align 1", false],
  ["%r = load f32 @p", false],
  ["%r = zext i64 %h", false],
])("on a machine that multiplies in 16 bits, %s is legal: %s", (line, legal) => {
  const [fn] = parse(`%h = load i16 @p|%s = sext i32 %h|%z = zext i32 %h|${line}|return`, narrowCisc).functions;
  expect(isLegal(fn.entry.instructions[3], narrowCisc)).toBe(legal);
});
