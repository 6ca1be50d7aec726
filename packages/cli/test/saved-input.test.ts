import { describe, expect, test } from "vitest";
import { as, cc, memoryHost } from "../src/index.ts";

const latin1 = (text) => Buffer.from(text, "latin1");
/** 日本語の表, whose last byte is that of a backslash. */
const japanese = "\x93\xfa\x96\x7b\x8c\xea\x82\xcc\x95\x5c";

async function outputOf(command, args, files) {
  const [{ bytes }] = await command(args, memoryHost(files));
  return Buffer.from(bytes).toString("latin1");
}

const ways = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16 and one byte of Ctrl-Z": (text) => Buffer.concat([Buffer.from(`\ufeff${text}`, "utf16le"), latin1("\x1a")]),
  "Latin-1": (text) => latin1(text.replace("NOTE", "d\xe9j\xe0 \x85 vu\xa0")),
  "Shift-JIS": (text) => latin1(text.replace("NOTE", japanese)),
  "Shift-JIS that ends like UTF-8": (text) => latin1(text.replace("NOTE", "\x82\xcc\xc3\xbd\xc4\x95\\")),
  "CRLF and Ctrl-Z": (text) => `${text.replaceAll("\n", "\r\n")}\x1a\x1a\r\n`,
  "bare CR": (text) => text.replaceAll("\n", "\r"),
};

const compiling = (...args) => [cc, ["-t", "m68k", "-c", ...args]];
const others = { "a.c": '#include "a b.h"', "a b.h": "int x;", "a.s": '.include "a b.s"' };

describe.each([
  ["a b.c", compiling("a b.c"), "// NOTE\nint x = \\\n1;\n"],
  ["a b.h", compiling("a.c"), "#define ONE \\\n1 // NOTE\nint x = ONE;\n"],
  ["a b.s", compiling("a b.s"), "nop | NOTE\nrts\n"],
  ["a b.s", compiling("a.s"), "nop | NOTE\nrts\n"],
  ["a b.S", compiling("a b.S"), "nop // NOTE\nrts\n"],
  ["a b.ir", compiling("a b.ir"), "function @f() -> i32 { ; NOTE\n  return 1\n}\n"],
  ["a b.yaml", compiling("--pipeline", "a b.yaml", "a.c"), "steps: # NOTE\n  - include: O0\n"],
  ["a b.txt", compiling("@a b.txt"), "-DNAME=\n'a.c'\n"],
  ["a b.mc", [as, ["-t", "d0", "a b.mc"]], "TITLE[X]; * NOTE\nSTART: T_1C, GOTO[START];\nEND;\n"],
])("%s, given to %j", (path, [command, args], text) => {
  test("gives the same however it was saved", async () => {
    const clean = await outputOf(command, args, { ...others, [path]: text });
    for (const [way, save] of Object.entries(ways)) {
      expect(await outputOf(command, args, { ...others, [path]: save(text) }), way).toBe(clean);
    }
  });
});

describe.each([
  ["a.c", (text) => `char s[] = "${text}";`],
  ["a.s", (text) => `.asciz "${text}"`],
])("strings in %s", (path, wrap) => {
  const compile = (text, ...flags) =>
    outputOf(cc, ["-t", "m68k", "-c", ...flags, path], { [path]: latin1(wrap(text)) });

  test.each([
    ["Latin-1", "<\xe9\x85\xff\xe9\\n>", "<\xe9\x85\xff\xe9\n>"],
    ["a DOS code page", 'caf\x82\\n \\"caf\x82\\"', 'caf\x82\n "caf\x82"'],
    ["Shift-JIS", `${japanese}n\\n${japanese}`, `${japanese}n\n${japanese}`],
    ["Shift-JIS that was escaped for gcc", `${japanese}\\\x8e\xa6`, `${japanese}\x8e\xa6`],
  ])("keep their bytes in %s", async (_, written, meant) => {
    expect(await compile(written)).toContain(`${meant}\0`);
  });

  test("are read as the flags declare", async () => {
    expect(await compile("\x95\\n", "-finput-charset=CP932", "-fexec-charset=cp932")).toContain("\x95\\n\0");
    expect(await compile(`${japanese}n`, "-finput-charset=UTF-8")).toContain("\x95\n\0");
  });
});
