/** The descriptions' encodings, the assembler and the linker, against GNU binutils. */
import { compiledCases } from "./encodings/compiled.ts";
import { formCases } from "./encodings/forms.ts";
import { variants } from "./encodings/gnu.ts";
import { writtenCases } from "./encodings/written.ts";
import { checkCases, type Suite, sampleOf, sumOf, type Tally } from "./suite.ts";

export const encodings: Suite = {
  name: "encodings",
  summary: "every instruction form, and gcc's assembly, give the bytes that GNU as gives",
  async run(options) {
    const { sample, targets, levels, scratch } = options;
    const tallies: Tally[] = [];
    for (const variant of variants.filter(({ target }) => targets.includes(target))) {
      const compiled = (levels ?? ["O0", "O2"]).flatMap((level) => compiledCases(variant, level, scratch));
      const cases = [
        ...(await formCases(variant, sample ? 3 : 8, scratch)),
        ...writtenCases(variant, scratch),
        ...(sample ? sampleOf(compiled, 1, variant.name) : compiled),
      ];
      const tally = await checkCases(cases, options);
      console.log(`${variant.name}: ${tally.passed} of ${tally.passed + tally.failed}`);
      tallies.push(tally);
    }
    return sumOf(tallies);
  },
};
