/** C goes through the preprocessor, the parser, lowering and the verifier, on machines of every word size. */
import { builtInTarget } from "@passloom/cli";
import { parseC, preprocess } from "@passloom/frontend-c";
import { Diagnostics, type Module, type SourceUnit, sourceState, type Target, verifyModule } from "@passloom/ir";
import { type Parser, paragraphsOf, type Sample } from "./sample.ts";

const header = { path: "a.h", text: "#ifndef A_H\n#define A_H 1\ntypedef int word;\n#endif\n" };

export const c: Parser = {
  name: "c",
  isText: true,
  async samples() {
    const programs = paragraphsOf("tools/oracles/fuzz/samples/programs.c");
    const macros = paragraphsOf("tools/oracles/fuzz/samples/macros.c");
    const samples: Sample[] = [];
    for (const origin of ["m68k+short", "mips", "vax", "d0"]) {
      const { machine } = await builtInTarget(origin);
      const suits = (text: string): boolean => origin !== "d0" || !/float|double|long long|ll\b|va_|asm/.test(text);
      for (const input of [...programs, ...macros].filter(suits)) {
        samples.push({ input, origin, read: (text) => compile(text, machine) });
      }
    }
    const { machine } = await builtInTarget("m68k");
    const read = (text: string): unknown => preprocess(unitOf(text, "a.c"), machine, new Diagnostics());
    return [...samples, ...macros.map((input) => ({ input, origin: "m68k -E", read }))];
  },
};

/** A `.i` file has directives like any other, and is spared the predefined macros, which would take most of the time. */
function compile(text: string, target: Target): void {
  const context = { options: {}, target, state: sourceState, goal: "speed", verify: false } as const;
  const module = parseC.runUnit(unitOf(text, "a.i"), { ...context, diagnostics: new Diagnostics() }) as Module;
  const [fault] = verifyModule(module, target, { ...sourceState, form: "ir" });
  if (fault) throw new Error(`the IR is invalid: ${fault}`);
}

function unitOf(text: string, path: string): SourceUnit {
  const read = (name: string): typeof header | null => (name.endsWith(header.path) ? header : null);
  const settings = {
    quoteFolders: [],
    includeFolders: ["."],
    macros: [],
    forcedIncludes: [],
    flags: ["-Wall", "-Wextra"],
    read,
  };
  return { form: "c", file: { path, text }, settings };
}
