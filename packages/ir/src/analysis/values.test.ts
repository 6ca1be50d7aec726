import { expect, test } from "vitest";
import { Aliases, knownBits, liveness, mayAlias, uses } from "../index.ts";
import { bigEndianRisc, parseIr } from "../testing/index.ts";

const counting = `
  function @f(i32 %n, i8 %byte) -> i32 {
  entry:
    %wide = sext i32 %byte
    jump loop
  loop:
    %i = phi i32 entry: 0, loop: %next
    %next = add i32 %i, 4 no-overflow
    %more = lt i32 %next, %n
    branch %more, loop, done
  done:
    return %wide
  }`;

test("liveness counts a phi's argument at the end of its predecessor", () => {
  const [fn] = parseIr(counting).functions;
  const { liveIn, liveOut } = fn.analysis(liveness);
  const ops = (sets) =>
    fn.blocks.map(({ id }) =>
      sets[id]
        .map(({ op }) => op)
        .sort()
        .join(),
    );
  expect(ops(liveIn)).toEqual(["", "param,sext", "sext"]);
  expect(ops(liveOut)).toEqual(["param,sext", "add,param,sext", ""]);
});

test("uses lists users in order", () => {
  const [fn] = parseIr(counting).functions;
  expect(
    fn
      .analysis(uses)
      .of(fn.blocks[1].instructions[1])
      .map(({ op }) => op),
  ).toEqual(["phi", "lt"]);
});

test("known bits hold round a loop", () => {
  const [fn] = parseIr(counting).functions;
  const known = fn.analysis(knownBits);
  expect(known.of(fn.blocks[1].instructions[0])).toEqual({ zeros: 0x80000003 | 0, ones: 0, signBits: 1 });
  expect(known.of(fn.entry.instructions[2]).signBits).toBe(25);
});

test.each([
  ["%p", "%q", true],
  ["%p", "%next", false],
  ["%p", "@g", true],
  ["@g", "@h", false],
  ["%p", "$0", false],
  ["%loaded", "$0", false],
  ["%loaded", "$1", true],
  ["%indexed", "$0+4", true],
  ["%indexed", "$1", false],
  ["$2+4", "$3", true],
  ["$2", "$3", false],
])("a store to %s may touch one to %s: %s", (one, other, expected) => {
  const { functions, globals } = parseIr(`
    function @f(i32 %p, i32 %q) {
      slot $0 size 8 align 4
      slot $1 size 8 align 4
      slot $2 size 8 align 4 incoming offset 0
      slot $3 size 4 align 4 incoming offset 4
      store %p, $1
      %loaded = load i32 %q
      %next = offset i32 %p, 4
      %indexed = offset i32 $0, %q
      store ${one}, i32 0
      store ${other}, i32 0
      return
    }`);
  const aliases = new Aliases(functions[0], bigEndianRisc.layout, globals);
  const stores = functions[0].entry.instructions.slice(-3, -1);
  expect(mayAlias(...stores.map((store) => aliases.destination(store)))).toBe(expected);
});
