import { fail } from "@passloom/ir";
import { decodeText } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";

const mostFiles = 1000;

/** Replaces each `@file` by the words in that file. */
export function expandResponseFiles(given: readonly string[], host: Host): string[] {
  let files = 0;
  const expand = (args: readonly string[], open: readonly string[]): string[] =>
    args.flatMap((argument, index) => {
      const path = argument.slice(1);
      // After -p, an at sign opens the name of a scoped npm package.
      if (!argument.startsWith("@") || /^(-p|--passes)$/.test(args[index - 1])) return argument;
      if (open.includes(path)) fail(`the response file '${path}' includes itself`);
      if (++files > mostFiles) fail(`there are more than ${mostFiles} response files`);
      const { text } = decodeText(path, host.read(path) ?? fail(`cannot find the response file '${path}'`));
      return expand(splitWords(text), [...open, path]);
    });
  return expand(given, []);
}

export function splitWords(text: string): string[] {
  const words = text.match(/(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/gs) ?? [];
  const unquote = (_: string, escaped?: string, double?: string, single?: string): string =>
    escaped ?? single ?? double?.replace(/\\(.)/gs, "$1") ?? "";
  return words.map((word) => word.replace(/\\(.)|"((?:\\.|[^"\\])*)"|'([^']*)'/gs, unquote));
}
