/** Tells microcode's machines and files from others, without loading its tools. */
import type { Target } from "@passloom/ir";

export const objectMark = "!<microcode>\n";

/** Its programs are not ELF, and have their own assembler, linker and simulator. */
export function isMicrocoded({ features }: Target): boolean {
  return features.includes("microcoded");
}

export function isMicrocodeObject(bytes: Uint8Array): boolean {
  return [...objectMark].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** A .MB file opens by defining a memory, in a block of type 4. */
export function isMicrocodeProgram(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 4 && bytes[2] === 0;
}
