import { listAssembly } from "@passloom/assembler";
import { builtInTarget, cc, memoryHost } from "@passloom/cli";
import { DescribedProgram } from "@passloom/debugger";
import { lineAt, readElf, readLineRanges } from "@passloom/machine";
import { expect, test } from "vitest";

const source = "volatile int port;\nvoid start(void) {\n  port = 1;\n  port = port >> 3;\n}\n";
const build = (...flags) =>
  cc(["-t", "m68k", "-O2", "-nostdlib", "-e", "start", ...flags, "a.c"], memoryHost({ "a.c": source }));
const codeOf = ({ bytes }) => readElf(bytes, "a.out").sections.find(({ name }) => name === ".text");

test("-g ties the same code to its lines", async () => {
  const [[plain], [marked]] = [await build(), await build("-g")];
  const { address, contents } = codeOf(marked);
  const ranges = readLineRanges(readElf(marked.bytes, "a.out"));
  expect(contents).toEqual(codeOf(plain).contents);
  expect([address, address + contents.length - 3].map((it) => lineAt(ranges, it))).toMatchObject([
    { path: "a.c", line: 3 },
    { path: "a.c", line: 4 },
  ]);
  expect(lineAt(ranges, address + contents.length)).toBeUndefined();
  const program = new DescribedProgram((await builtInTarget("m68k")).machine, marked.bytes);
  expect(program.addressesOfLine("a.c", 4)).toEqual([ranges.find(({ line }) => line === 4).start]);
});

test("--listing puts each line above its instructions, with their bytes and cycles", async () => {
  const [, { bytes }] = await build("--listing=a.lst");
  const listing = new TextDecoder().decode(bytes).replace(/ +/g, " ");
  expect(listing).toMatch(/a\.c:4: port = port >> 3;\n.*\n \w+ e68\d 14 asr\.l #3,%d\d\n/);
});

test("a listing tells cycles that depend on data from those that constants settle", async () => {
  const text = '.file 1 "a.c"\n.loc 1 7\nf: movem.l %d2-%d4,-(%sp)\njne f\n.word 1';
  const listed = listAssembly({ path: "a.s", text }, (await builtInTarget("m68k")).machine).slice(2);
  expect(listed.map(({ size, cycles, varies, source }) => [size, cycles, varies, source?.line])).toEqual([
    [4, 32, false, 7],
    [2, 10, true, 7],
    [2, null, false, undefined],
  ]);
});
