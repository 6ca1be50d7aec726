/** Runs an image from reset to its end. */
import { octal } from "../format.ts";
import { Disassembler } from "../image/disassemble.ts";
import type { MicrocodeImage } from "../image/image.ts";
import type { Console } from "./devices.ts";
import { MicrocodeProcessor } from "./processor.ts";
import { type FaultKind, Stop } from "./stop.ts";

export interface MicrocodeRunOptions extends Console {
  /** The most instructions that may run. */
  readonly maxSteps?: number;
}

export interface MicrocodeFault {
  readonly kind: FaultKind;
  readonly address: number;
  /** One line, with the address, the source line and the instruction. */
  readonly message: string;
}

export interface MicrocodeRun {
  /** Null after a fault. */
  readonly status: number | null;
  readonly instructions: number;
  readonly cycles: number;
  readonly fault: MicrocodeFault | null;
}

export function simulateMicrocode(image: MicrocodeImage, options: MicrocodeRunOptions = {}): MicrocodeRun {
  const processor = new MicrocodeProcessor(image, options);
  const { devices } = processor;
  const { maxSteps = Number.POSITIVE_INFINITY } = options;
  let fault: MicrocodeFault | null = null;
  try {
    while (devices.status === null) {
      if (processor.instructions >= maxSteps)
        throw new Stop("max-steps", `still running after ${maxSteps} instructions`);
      processor.step();
    }
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    fault = {
      kind: error.kind,
      address: processor.sequencer.address,
      message: `${error.message}, ${whereIs(processor)}`,
    };
  }
  devices.flush();
  return { status: devices.status, instructions: processor.instructions, cycles: processor.cycles, fault };
}

function whereIs({ image, sequencer: { address, task } }: MicrocodeProcessor): string {
  const position = image.positions[address];
  const source = position ? ` (${position.file.path}:${position.line})` : "";
  const statement = image.words[address] === undefined ? "" : `: ${new Disassembler(image).statementAt(address)}`;
  return `${task === 0 ? "" : `in task ${octal(task)} `}at ${octal(address, 4)}${source}${statement}`;
}
