import { readdirSync, readFileSync } from "node:fs";
import { bigEndianRisc, littleEndianRisc, narrowCisc, wordAddressed } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { run } from "./compile.ts";

const folder = new URL("programs/", import.meta.url);
const files = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "latin1")]),
);
const programs = Object.keys(files).filter((name) => name.endsWith(".c"));

describe.each([narrowCisc, bigEndianRisc, littleEndianRisc])("on $name", (target) => {
  test.each(programs)("%s passes its checks", (name) => {
    expect(run(files[name], { target, files })).toBe(0);
  });
});

test("a check that fails gives its line", () => {
  expect(run('#include "check.h"\nint main(void) {\nCHECK(1 > 2); }', { files })).toBe(3);
});

test("a word-addressed machine has 16-bit chars, ints and pointers", () => {
  const program = `
    #include "check.h"
    struct s { char c; long l; unsigned a : 9, b : 9; } s = { 300, 0x12345678, 1, 2 };
    int main(void) {
      CHECK(sizeof(int) == 1 && sizeof(long) == 2 && sizeof s == 5 && __CHAR_BIT__ == 16);
      CHECK(HAS_TYPE(40000, long) && HAS_TYPE(0x9000, unsigned) && HAS_TYPE((unsigned char)1 + 1, unsigned));
      CHECK(s.c == 300 && ((int *)&s.l)[1] == 0x1234 && s.b == 2 && "ab"[1] == 'b');
      return 0;
    }`;
  expect(run(program, { target: wordAddressed, files })).toBe(0);
});

test("locals keep their latest values after a longjmp", () => {
  const program = `
    int setjmp(long *); void longjmp(long *, int);
    int main(void) { long buffer[64]; int n = 1; if (!setjmp(buffer)) { n = 7; longjmp(buffer, 1); } return n; }`;
  expect(run(program)).toBe(7);
});
