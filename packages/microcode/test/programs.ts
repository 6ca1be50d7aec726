/** Builds and runs small sources. */
import { assembleMicrocode, linkMicrocode, MicrocodeProcessor, simulateMicrocode } from "../src/index.ts";

export const assemble = (text, path = "test.mc") => assembleMicrocode({ path, text });
export const link = (...texts) => linkMicrocode(texts.map((text, index) => assemble(text, `m${index}.mc`)));

/** Registers for the devices, and the routines PUT and EXIT, which take T. */
export const system = `RV[DEVICE,70,177770]; RV[OUT,72];
  PUT: OUT←T; NOP; PSTORE1[DEVICE,OUT,6], RETURN;
  EXIT: OUT←T; NOP; PSTORE1[DEVICE,OUT,7], GOTO[.];`;

export function run(image, maxSteps = 1e6) {
  const bytes = [];
  const result = simulateMicrocode(image, { maxSteps, write: (_, written) => bytes.push(...written) });
  return { ...result, bytes };
}

/** Runs so many instructions, and gives a reader of registers by name. */
export function after(text, steps) {
  const image = link(text);
  const processor = new MicrocodeProcessor(image);
  for (let count = 0; count < steps; count++) processor.step();
  const { registers, t, sequencer } = processor;
  const read = (name) => (name === "T" ? t[sequencer.task] : registers[addressOf(image, name)]);
  return Object.assign(read, { processor });
}

export const addressOf = (image, name) => image.symbols.find((symbol) => symbol.name === name).address;
