import { cc } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { readElf } from "@passloom/machine";
import { expect, test } from "vitest";

async function symbolsOf(source) {
  const host = new NodeHost();
  const read = (path) => (path === "main.c" ? new TextEncoder().encode(source) : null);
  const [{ bytes }] = await cc(["-t", "m68k", "-O2", "-w", "main.c"], { read, log() {}, cached: host.cached });
  return readElf(bytes, "a.out").symbols.map(({ name }) => name);
}

test("exit and assert bring in no streams and no heap", async () => {
  const symbols = await symbolsOf("#include <assert.h>\nint main(int count) { assert(count); exit(3); }");
  expect(symbols).toEqual(expect.arrayContaining(["exit", "abort", "__assert_fail"]));
  expect(symbols.filter((name) => /flush$|stdout|malloc|print/.test(name))).toEqual([]);
});

test("printf needs no floating arithmetic, and its float formatter can be left out", async () => {
  const main = '#include <stdio.h>\nint main(int count) { printf("%d", count); }';
  const whole = await symbolsOf(main);
  expect(whole).toContain("__scale_decimal");
  expect(whole.filter((name) => /df[23]$|malloc/.test(name))).toEqual([]);
  expect(await symbolsOf(`${main} void __print_float(void) {}`)).not.toContain("__scale_decimal");
});
