/** Assembly is taken all the way to an object. */
import { assemble } from "@passloom/assembler";
import { builtInTarget } from "@passloom/cli";
import { compileSamples } from "./compiled.ts";
import { bytesOf, type Parser, paragraphsOf, type Sample } from "./sample.ts";

const included = { path: "a.inc", bytes: bytesOf(".byte 1, 2\n") };

export const assembly: Parser = {
  name: "assembly",
  isText: true,
  async samples() {
    const compiled = await compileSamples(["-S -Os", "-S -Os", "-S -Os -g"], 3);
    const written = ["m68k", "mips", "vax"].flatMap((target) =>
      [target, "common"]
        .flatMap((name) => paragraphsOf(`tools/oracles/encodings/written/${name}.s`))
        .concat('.data; .include "a.inc"; .incbin "a.inc",1,2\n')
        .map((output) => ({ target, output })),
    );
    const samples: Sample[] = [];
    for (const { target, output } of [...compiled, ...written]) {
      const { machine } = await builtInTarget(target);
      const read = (text: string): unknown => assemble({ path: "a.s", text }, machine, { include: () => included });
      samples.push({ input: output, origin: target, read });
    }
    return samples;
  },
};
