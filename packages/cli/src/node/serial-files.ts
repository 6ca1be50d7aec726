/** Connects the simulator's serial lines to files. */
import type { SerialLine } from "@passloom/simulator";
import type { SerialFiles } from "../flags/serial-flag.ts";
import { type Host, readInput } from "../toolchain/host.ts";
import { writeOutputs } from "./outputs.ts";

/** `save` writes what has been sent, unless an output is one of the inputs, or of the `sources`. */
export function connectLines(
  files: readonly SerialFiles[],
  sources: readonly string[],
  host: Host,
): { lines: SerialLine[]; save(): void } {
  const sent = files.map((): number[] => []);
  const lines = files.map(({ input, rate }, index) => ({
    rate,
    input: input === undefined ? undefined : readInput(host, input).bytes,
    output: (byte: number) => sent[index].push(byte),
  }));
  const save = (): void =>
    writeOutputs(
      files.flatMap(({ output }, index) => (output ? { path: output, bytes: Uint8Array.from(sent[index]) } : [])),
      [...sources, ...files.flatMap(({ input }) => input ?? [])],
    );
  return { lines, save };
}
