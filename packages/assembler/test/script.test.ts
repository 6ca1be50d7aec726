import { readElf } from "@passloom/machine";
import { expect, test } from "vitest";
import { imageOf, link, parseLinkerScript } from "../src/index.ts";
import { errorsOf, m68k, objectOf } from "./support.ts";

const object = objectOf(`.section .text.start; .globl start; start: lea value,%a0; rts
  .section .data.value; value: .long 7; .section .bss.room; .globl room; room: .space 6`);
const linked = (text, options = {}) =>
  link([object], m68k, { script: parseLinkerScript([{ path: "a.ld", text }]), ...options });
const image = (text, format = "binary") => Buffer.from(imageOf({ path: "a", bytes: linked(text) }, { format }));
const symbols = (text) => Object.fromEntries(readElf(linked(text), "a").symbols.map((it) => [it.name, it.value]));

const rom = `MEMORY { rom : ORIGIN = 0, LENGTH = 16  ram : ORIGIN = 0xff0000, LENGTH = 1K }
  SECTIONS { .text : { *(.text) } > rom  .data : { from = LOADADDR(.data); *(.data) } > ram AT> rom }`;

test("data runs in one region and is loaded in another, and *(.data) takes .data.value", () => {
  expect(image(rom).toString("hex")).toBe("41f900ff00004e7500000007");
  expect(symbols(rom)).toMatchObject({ from: 8, value: 0xff0000, room: 0xff0004 });
});

test("S-records have the addresses of the image, and checksums", () => {
  expect(image(rom, "srec").toString().split("\r\n")).toEqual([
    "S0030000FC",
    "S10B000041F900FF00004E75F8",
    "S107000800000007E9",
    "S9030000FC",
    "",
  ]);
});

test("a command may look ahead, and a script without SECTIONS keeps the usual layout", () => {
  const ahead = "size = last - ADDR(.text); SECTIONS { .text 0x100 : { SHORT(size) *(.text) last = .; } }";
  expect(image(ahead).subarray(0, 2).toString("hex")).toBe("000a");
  const { start, after, room } = symbols("ENTRY(start) after = start + 2; PROVIDE(room = 1); EXTERN(room)");
  expect([after - start, room > start]).toEqual([2, true]);
});

test("the map shows regions, load addresses and symbols", () => {
  const maps = [];
  linked(rom, { onMap: (map) => maps.push(map.text.replace(/ +/g, " ")) });
  expect(maps[0]).toContain("rom 00000000 16 12 75.0%");
  expect(maps[0]).toContain("00ff0000 4 .data, loaded at 00000008\n00ff0000 4 .data.value from a.o\n00ff0000 value");
});

test.each([
  [rom.replace("16", "10"), "2:42 section .data overflows region 'rom' by 2 bytes"],
  [rom.replace("> ram", "> rma"), "2:42 there is no region 'rma'"],
  ["SECTIONS { .text : { *(.text) . = 2; } }", "1:31 '.' cannot move backwards, from 0x8 to 0x2"],
  [
    "SECTIONS { .text : { *(.text) } .data 4 : { *(.data) } }",
    "section .data (0x4 to 0x7) overlaps .text (0x0 to 0x7)",
  ],
  ["SECTIONS { /DISCARD/ : { *(.data*) } }", "the script discards '.data.value', which is needed by a.o, in 'start'"],
  ["SECTIONS { .text : { crt0.o(.text) } }", "1:22 'crt0.o' is not among the inputs"],
  ['ENTRY(start) ASSERT(SIZEOF(.text) < 4, "too long")', "1:14 too long"],
  ["x = y + 1;", "1:5 the symbol 'y' is not defined"],
  ["x = x + 1;", "1:1 the script's addresses never settle"],
  ["PHDRS { }", "1:1 PHDRS is not supported in a linker script"],
  ["SECTIONS { .text : { *(.text)", "1:30 expected '}', but found the end of the script"],
  [`x = ${"(".repeat(5000)}`, "1:1005 an expression can have at most 1000 terms"],
])("fault %#", (text, message) => {
  expect(errorsOf(() => linked(text))[0]).toBe(message);
});
