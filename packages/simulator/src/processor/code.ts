/** The program's instructions, each decoded once. */
import { createDecoder, type Decoder, type Description, isAvailable } from "@passloom/machine";
import { hex, ProcessorFault } from "../fault.ts";
import type { Located } from "../translate/context.ts";
import type { Memory } from "./memory.ts";

const decoders = new WeakMap<Description, Decoder>();

export function decoderOf(machine: Description): Decoder {
  const decoder = decoders.get(machine) ?? createDecoder(machine);
  decoders.set(machine, decoder);
  return decoder;
}

export class Code {
  private readonly decoded = new Map<number, Located | ProcessorFault>();

  constructor(
    private readonly machine: Description,
    private readonly memory: Memory,
  ) {}

  /** The instruction at an address, or why there is none to run. */
  at(address: number): Located | ProcessorFault {
    const found = this.decoded.get(address) ?? this.decode(address, address);
    if (!(found instanceof ProcessorFault)) this.decoded.set(address, found);
    return found;
  }

  forget(): void {
    this.decoded.clear();
  }

  /** Decodes what lies at `source` as if it lay at `address`. A fault in fetching it has no address. */
  decode(source: number, address: number): Located | ProcessorFault {
    const { machine, memory } = this;
    const align = Math.min(machine.dialect.codeAlign, machine.layout.strictAlign);
    if (!memory.allows("read", source)) {
      return new ProcessorFault("unmapped", `jump to ${hex(source)} (${memory.describeGap(source)})`);
    }
    if (source & (align - 1)) {
      return new ProcessorFault("misaligned", `misaligned jump to ${hex(source)} (not a multiple of ${align})`);
    }
    // The decoder may look beyond the instruction's end, so only its own units are fetched in earnest.
    const decoded = decoderOf(machine)((at) => memory.peekOrZero(at - address + source), address >>> 0);
    if (!decoded || !memory.allows("read", source, decoded.units)) {
      return new ProcessorFault("undefined", "undefined instruction", source >>> 0);
    }
    const { instruction, units } = decoded;
    const lacking = [instruction.form, ...instruction.operands.map(({ mode }) => mode)].find(
      (part) => !isAvailable(machine, part),
    );
    if (lacking) {
      const needs = lacking.needs.filter((feature) => !machine.features.includes(feature)).join(" and ");
      return new ProcessorFault("unavailable", `instruction above the CPU level (it needs ${needs})`, source >>> 0);
    }
    memory.watch(source, units);
    return { instruction, address, next: (address + units) | 0 };
  }
}
