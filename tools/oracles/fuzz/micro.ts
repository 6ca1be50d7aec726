/** Micro reads a small language with its definitions, and the D0's microcode. */
import { binaryOf, listAssembly, micro as runMicro, writeBinary } from "@passloom/micro";
import { assembleMicrocode } from "@passloom/microcode";
import { type Parser, paragraphsOf } from "./sample.ts";

export const micro: Parser = {
  name: "micro",
  isText: true,
  samples() {
    const [definitions, ...programs] = paragraphsOf("tools/oracles/fuzz/samples/language.mc");
    const language = runMicro([{ path: "language.mc", text: definitions }]);
    const insert = (path: string): { path: string; text: string } => ({ path, text: "V[1];" });
    const assemble = (text: string, after?: typeof language): unknown => {
      const assembly = runMicro([{ path: "a.mc", text }], { after, insert });
      return [writeBinary(binaryOf(assembly)), listAssembly(assembly)];
    };
    return [
      { input: definitions, origin: "definitions", read: (text) => assemble(text) },
      ...programs.map((input) => ({ input, origin: "language.mc", read: (text: string) => assemble(text, language) })),
      ...paragraphsOf("tools/oracles/fuzz/samples/d0.mc").map((input) => ({
        input,
        origin: "d0",
        read: (text: string) => assembleMicrocode({ path: "a.mc", text }, { listing: true }),
      })),
    ];
  },
};
