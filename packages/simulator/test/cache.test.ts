import { expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { simulate } from "../src/index.ts";
import { build } from "./programs.ts";

const machine = loadMachine("m68k");

/** Runs the accesses 1,000 times, so that they are also translated as hot code. */
function counts(accesses: string, shape?: object) {
  const program = build(
    machine,
    `lea area,%a0; move.w #999,%d2; 1: ${accesses}; dbra %d2,1b; moveq #0,%d1; bra quit
     .data; .balign 256; area: .space 1024`,
  );
  return simulate(
    { ...machine, dataCache: shape && { size: 256, line: 16, ways: 1, missCycles: 7, ...shape } },
    program,
  );
}

test("each miss adds its cycles, and a machine without a cache counts none", () => {
  const rivals = "move.l (%a0),%d0; move.l %d0,256(%a0)";
  const [plain, cached] = [counts(rivals), counts(rivals, {})];
  expect(plain.cache).toBeNull();
  expect(cached.cache).toEqual({ accesses: 2000, misses: 2000 });
  expect(cached.cycles - plain.cycles).toBe(2000 * 7);
  expect(counts(rivals, { ways: 2 }).cache.misses).toBe(2);
});

test("the least recently used line goes, and an access may span two lines", () => {
  const favourite = "tst.w (%a0); tst.w 256(%a0); tst.w (%a0); tst.w 512(%a0)";
  expect(counts(favourite, { ways: 2 }).cache.misses).toBe(2001);
  expect(counts("tst.l 14(%a0)", {}).cache).toEqual({ accesses: 1000, misses: 2 });
});
