/** The programs in the Open menu. The first is what a new visitor sees. */
import { editablePipeline } from "../model/pipeline-text.ts";
import { targetNames, type Workspace } from "../model/workspace.ts";
import collatz from "./examples/collatz.c";
import crc from "./examples/crc.c";
import mandelbrot from "./examples/mandelbrot.c";
import pixels from "./examples/pixels.c";
import redundancy from "./examples/redundancy.c";
import words from "./examples/words.c";

export interface Example {
  readonly title: string;
  readonly workspace: Workspace;
}

const shortPipeline = `# Try moving gvn above ssa.
steps:
  - parse-c
  - ssa
  - sccp
  - gvn
  - licm
  - dce
  - clean-cfg
  - include: legalise
  - include: back-end
`;

export const examples: readonly Example[] = [
  example("Collatz's sequence", collatz),
  example("One pass at a time", redundancy, { pipeline: shortPipeline, view: "passes" }),
  example("A checksum, bit by bit", crc),
  example("Loops over pixels", pixels, { view: "remarks", followed: "mips" }),
  example("Counting words of input", words, { input: "Now is the time\nfor all good compilers\nto come to the aid\n" }),
  example("Mandelbrot, with and without an FPU", mandelbrot, { targets: ["m68k", "mips", "vax"] }),
];

function example(title: string, source: string, choices: Partial<Workspace> = {}): Example {
  const pipeline = editablePipeline("O2", catalogue.pipelines);
  const workspace: Workspace = { source, pipeline, input: "", targets: targetNames, followed: "m68k", view: "targets" };
  return { title, workspace: { ...workspace, ...choices } };
}
