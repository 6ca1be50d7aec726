/** Builds small programs from assembly, for the tests and the benchmark. */
import { assemble, link } from "@passloom/assembler";
import type { Description } from "@passloom/machine";

/** By machine, code that ends the program with the status in the first argument's register, or on the VAX in r0. */
const frames: Record<string, (body: string) => string> = {
  m68k: (body) => `_start: ${body}\n.text\nquit: moveq #1,%d0; trap #0`,
  mips: (body) => `.set noreorder; .set noat\n_start: ${body}\n.text\nquit: li $v0,4001; syscall`,
  vax: (body) => `_start: .word 0; ${body}\n.text\nquit: pushl %r0; pushl $1; movl %sp,%ap; chmk $1`,
};

export function build(machine: Description, body: string, baseAddress?: number): Uint8Array {
  const frame = frames[machine.name.replace(/el$/, "")];
  const bytes = assemble({ path: "test.s", text: `.text; .globl _start\n${frame(body)}\n` }, machine);
  return link([{ path: "test.o", bytes }], machine, { baseAddress });
}
