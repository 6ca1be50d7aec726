/** Puts a fault in the programmer's terms. */
import { bytesOfText, type ElfFile, type ElfSymbol, printInstruction } from "@passloom/machine";
import { hex } from "../fault.ts";
import { decoderOf } from "../processor/code.ts";
import type { Processor } from "../processor/processor.ts";

const executableFlag = 4;

/** Such as `trap: zero divide, at 0x1040 (main+0x12): divu.w %d1,%d0`. */
export function explain({ machine, memory }: Processor, elf: ElfFile, problem: string, address: number): string {
  const withSymbol = (at: number): string => hex(at) + symbolic(elf, at);
  const place = `${problem}, at ${withSymbol(address)}`;
  if (!memory.allows("read", address)) return place;
  const decoded = decoderOf(machine)((at) => memory.peekOrZero(at), address);
  if (decoded) return `${place}: ${printInstruction(machine, decoded.instruction, { address: withSymbol })}`;
  const digits = machine.layout.unitBits / 4;
  const units = [0, 1, 2, 3].map((offset) =>
    memory
      .peekOrZero(address + offset)
      .toString(16)
      .padStart(digits, "0"),
  );
  return `${place}: ${units.join(" ")}`;
}

function symbolic({ symbols, sections }: ElfFile, address: number): string {
  const holds = ({ name, type, value, section: index }: ElfSymbol): boolean => {
    const section = sections[index];
    if (!section || !(section.flags & executableFlag) || name === "" || type === "section") return false;
    return value <= address && address < section.address + section.size;
  };
  const [nearest] = symbols
    .filter(holds)
    .sort(
      (one, other) => other.value - one.value || Number(other.type === "function") - Number(one.type === "function"),
    );
  if (!nearest) return "";
  // A name is the program's text, and must not steer the terminal.
  const name = new TextDecoder().decode(bytesOfText(nearest.name)).replace(/\p{C}/gu, "?");
  return nearest.value === address ? ` (${name})` : ` (${name}+${hex(address - nearest.value)})`;
}
