import { Random } from "@passloom/ir/testing";
import { readElf } from "@passloom/machine";
import { expect, test } from "vitest";
import { disassemble, link, listSymbols, readArchive, updateArchive, writeArchive } from "../src/index.ts";
import { errorsOf, hexOf, m68k, mips, objectOf } from "./support.ts";

const linked = (inputs, machine = m68k) => readElf(link(inputs, machine, { baseAddress: 0x1000 }), "a.out");
const routine = (name, body, binding = "globl") => `.section .text.${name}; .${binding} ${name}; ${name}: ${body};`;
const addressesIn = ({ symbols }) => Object.fromEntries(symbols.map(({ name, value }) => [name, value]));

function archiveOf(sources) {
  const members = Object.entries(sources).map(([name, text]) => ({ name, bytes: objectOf(text).bytes }));
  return { path: "lib.a", bytes: writeArchive(members) };
}

test("archives are searched to a fixed point, and what is unused is dropped", () => {
  const library = archiveOf({
    "b.o": routine("b", "rts"),
    "a.o": routine("a", "jmp b") + routine("unused", "jmp missing"),
  });
  const program = linked([library, objectOf(routine("_start", "jsr a"))]);
  expect(hexOf(program)).toBe("4eb9000010064ef90000100c4e75");
  expect(addressesIn(program)).not.toHaveProperty("unused");
});

test("a program's own definition beats a library's, strong beats weak, and a missing weak symbol is 0", () => {
  const library = archiveOf({
    "a.o": routine("a", ".word 1") + routine("own", ".word 2") + routine("soft", ".word 3"),
  });
  const main =
    routine("_start", ".weak none; .word a, own, soft, none") +
    routine("own", ".word 4") +
    routine("soft", ".word 5", "weak");
  expect(hexOf(linked([objectOf(main), library]))).toBe("100a1008100c0000000400010003");
});

test("common symbols merge, and constructors run in order of priority", () => {
  const start = routine("_start", ".long c; .comm c,2,2; .section .init_array; .long 3");
  const program = linked([
    objectOf(start),
    objectOf(".comm c,16,8; .section .init_array.200; .long 2; .section .init_array.101; .long 1"),
  ]);
  const { c, _end, __bss_start, __init_array_start, __init_array_end } = addressesIn(program);
  expect(hexOf(program, ".init_array")).toBe("000000010000000200000003");
  expect([c % 8, _end - c, __bss_start, __init_array_end - __init_array_start]).toEqual([0, 16, c, 12]);
});

test("high parts find their low parts, in any order and however shared", () => {
  const code =
    ".set noreorder; lw $3,%lo(x+0x7000)($2); lui $2,%hi(x+0x7000); lui $4,%hi(x); lui $5,%hi(x); lw $3,%lo(x)($4)";
  expect(hexOf(linked([objectOf(`${routine("_start", code)} x:`, mips)], mips))).toBe(
    "8c4380143c0200013c0400003c0500008c831014",
  );
});

test("faults name the object and the function", () => {
  const main = objectOf(routine("_start", "jsr absent; bsr.w far; .space 40000"), m68k, "main.o");
  const [one, other] = ["one.o", "other.o"].map((path) => objectOf(routine("far", "rts"), m68k, path));
  expect(errorsOf(() => linked([main, one, other]))).toEqual([
    "'far' is defined in both one.o and other.o",
    "undefined reference to 'absent' from main.o, in '_start'",
    "'far' is out of reach of R_68K_PC16 in main.o, in '_start'",
  ]);
  expect(errorsOf(() => linked([main], mips))).toEqual(["main.o is for another machine (ELF machine 4), not for mips"]);
});

test("an archive keeps long names and odd sizes, and is updated in place", () => {
  const member = (name, ...bytes) => ({ name, bytes: Uint8Array.from(bytes) });
  const members = [member("a rather long näme.txt", 1), member("b", 2, 3)];
  expect(readArchive(writeArchive(members), "lib.a")).toEqual(members);
  expect(updateArchive(members, [member("c", 4), member("b", 5)])).toEqual([
    members[0],
    member("b", 5),
    member("c", 4),
  ]);
});

test("a listing shows labels, targets and relocations", () => {
  expect(
    disassemble(objectOf("f: jne f; jsr g; .word 0xffff"), m68k)
      .replace(/[ \t]+/g, " ")
      .split("\n"),
  ).toEqual([
    "Disassembly of section .text:",
    "",
    "00000000 <f>:",
    " 0: 66fe bne.s 0x0 <f>",
    " 2: 4eb9 0000 0000 jsr 0",
    " 4: R_68K_32 g",
    " 8: ffff .byte 0xff,0xff",
    "",
  ]);
});

test("damaged objects and archives give errors, and never crash", () => {
  const random = new Random(1);
  const text = routine("_start", "jsr f; f: .long c; .comm c,4; .data; .long f");
  for (const { bytes: whole } of [objectOf(text), archiveOf({ "a-member-with-a-long-name.o": text })]) {
    for (let turn = 0; turn < 150; turn++) {
      const file = { path: "bad", bytes: whole.slice(0, turn % 5 ? whole.length : random.below(whole.length)) };
      file.bytes[random.below(whole.length)] = random.pick([0, 1, 8, 255, random.below(256)]);
      for (const work of [() => link([file], m68k), () => disassemble(file, m68k), () => listSymbols(file)])
        errorsOf(work);
    }
  }
});
