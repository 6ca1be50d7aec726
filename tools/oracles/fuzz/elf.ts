/** Objects and archives are linked, listed and disassembled; executables are also loaded and made into images. */
import {
  assemble,
  disassemble,
  imageOf,
  isArchive,
  link,
  listSections,
  listSymbols,
  readArchive,
  writeArchive,
} from "@passloom/assembler";
import { builtInTarget } from "@passloom/cli";
import type { Machine } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { elfTargets } from "./compiled.ts";
import { bytesOf, inputOf, type Parser, type Sample } from "./sample.ts";

const code: Readonly<Record<string, string>> = {
  m68k: "move.l table,%d0; bsr.w helper; rts",
  mips: "lui $2,%hi(table); lw $2,%lo(table)($2); jal helper; jr $31",
  vax: "movl table,%r0; jsb helper; rsb",
};

const data = `.data; table: .long _start, shared+4, maybe; .weak maybe; .comm shared,8,4; .lcomm own,4
  .section .init_array; .long helper`;

export const elf: Parser = {
  name: "elf",
  isText: false,
  async samples() {
    const samples: Sample[] = [];
    for (const target of elfTargets) {
      const { machine } = await builtInTarget(target);
      const { main, helper } = objectsFor(machine);
      const archive = writeArchive([
        { name: "a member with a long name.o", bytes: helper },
        { name: "main.o", bytes: main },
      ]);
      const linked = (bytes: Uint8Array): Uint8Array =>
        link([{ path: "a.o", bytes }, ...(isArchive(bytes) ? [] : [{ path: "helper.o", bytes: helper }])], machine);
      const executable = linked(main);
      const add = (kind: string, bytes: Uint8Array, read: (bytes: Uint8Array) => unknown): void => {
        samples.push({ input: inputOf(bytes), origin: `${kind} for ${target}`, read: (input) => read(bytesOf(input)) });
      };
      add("linking an object", main, linked);
      add("linking an archive", archive, linked);
      add("dumping an object", main, (bytes) => dump(bytes, machine));
      add("dumping an executable", executable, (bytes) => dump(bytes, machine));
      add("unpacking an archive", archive, (bytes) => writeArchive(readArchive(bytes, "a.a")));
      add("imaging an executable", executable, (bytes) => imageOf({ path: "a.out", bytes }, { format: "srec" }));
      // A simulator's memory costs as much as twenty other cases.
      if (target === elfTargets[0])
        add("loading an executable", executable, (bytes) => simulate(machine, bytes, { maxSteps: 0 }));
    }
    return samples;
  },
};

function objectsFor(machine: Machine): { main: Uint8Array; helper: Uint8Array } {
  const objectOf = (text: string): Uint8Array => assemble({ path: "a.s", text }, machine);
  return {
    main: objectOf(`.globl _start, __start; _start: __start: ${code[machine.name.replace(/el$/, "")]}\n${data}`),
    helper: objectOf('.section .text.helper; .globl helper; helper: nop; .section .rodata; .asciz "text"'),
  };
}

function dump(bytes: Uint8Array, machine: Machine): string {
  const file = { path: "a.o", bytes };
  return listSections(file) + listSymbols(file) + disassemble(file, machine);
}
