/** Micro's parser: it reads from right to left, expanding each token as it finds it, and joins neutrals in a tail. */
import type { Assembler } from "./assembler.ts";
import { refuse } from "./refusal.ts";
import { expand, type Meaning, withArticle } from "./symbols.ts";
import { codes, literalCall, octalValue, spell, splitArguments, startOfLastGroup, startOfLastToken } from "./text.ts";

type Arguments = readonly string[] | null;

/**
 * Evaluates a list of clauses and gives its tail. If `wantsValue`, it stops short at an integer, address or
 * undefined symbol that is all that remains, and gives that.
 */
export function evaluate(assembler: Assembler, clauses: string, wantsValue: boolean): string {
  assembler.descend();
  let text = clauses;
  let tail = "";
  let token = "";
  let args: Arguments = null;
  /** The tokens whose left ends are still to come out of a call. */
  const waitingTokens: string[] = [];
  const waitingArguments: Arguments[] = [];
  for (;;) {
    const start = startOfLastToken(text);
    if (start < text.length) {
      token = text.slice(start) + token;
      text = text.slice(0, start);
    }
    const delimiter = start > 0 ? text.charCodeAt(start - 1) : 0;
    if (delimiter === codes.close) {
      const open = startOfLastGroup(text);
      text = text.slice(0, open) + evaluate(assembler, text.slice(open + 1, -1), false);
    } else if (delimiter === codes.closeList) {
      const open = startOfLastGroup(text);
      waitingTokens.push(token);
      waitingArguments.push(args);
      token = "";
      args = splitArguments(text, open);
      text = text.slice(0, open);
    } else if (args !== null) {
      text += call(assembler, token, args);
      assembler.spend(text.length + waitingTokens.length);
      token = waitingTokens.pop() ?? "";
      args = waitingArguments.pop() ?? null;
    } else if (token !== "") {
      const meaning = assembler.symbols.get(token);
      if (meaning?.kind === "neutral") {
        const joined = token + tail;
        token = tail === "" ? "" : joined;
        tail = tail === "" ? joined : "";
      } else if (wantsValue && text === "" && tail === "" && isValue(token, meaning)) {
        return assembler.ascend(token);
      } else {
        text += replace(assembler, token, meaning);
        assembler.spend(text.length);
        token = "";
      }
    } else if (text === "") {
      return assembler.ascend(tail);
    } else {
      // An arrow or a colon is the last character of the token on its left.
      if (delimiter !== codes.comma) token = text[start - 1];
      if (delimiter !== codes.arrow) tail = "";
      text = text.slice(0, -1);
    }
  }
}

function isValue(token: string, meaning: Meaning | undefined): boolean {
  if (meaning) return meaning.kind === "integer" || meaning.kind === "address";
  return !/[_:]$/.test(token) && literalCall(token) === null;
}

/** Acts on a token that has a list of arguments, and gives the text that takes its place. */
function call(assembler: Assembler, name: string, args: readonly string[]): string {
  const meaning = assembler.symbols.get(name);
  switch (meaning?.kind) {
    case "macro":
      return expand(meaning, args);
    case "field":
      checkCount(name, args, 0, 1);
      assembler.assign(meaning, args[0] ?? "");
      return "";
    case "builtin":
      checkCount(name, args, meaning.fewest, meaning.most);
      return meaning.run(assembler, args) ?? "";
    case "memory":
      checkCount(name, args, 2, 2);
      assembler.defineAddress(args[0], meaning.number, assembler.integer(args[1]));
      return "";
    case "address":
      assembler.store(name, args.join(","));
      return "";
    case undefined:
      return name === "" ? refuse("a name is missing before '['") : refuseUndefined(name);
    default:
      return refuse(`${spell(name)} is ${withArticle((meaning as Meaning).kind)}, and takes no arguments`);
  }
}

/** The same for a token that has none. */
function replace(assembler: Assembler, token: string, meaning: Meaning | undefined): string {
  if (meaning?.kind === "macro") return expand(meaning, []);
  if (meaning?.kind === "address") return useAddress(assembler, token, meaning.memory, "sourceMacro");
  if (meaning?.kind === "integer" || !Number.isNaN(octalValue(token)))
    refuse(`${spell(token)} is an integer, which means nothing as a clause, source or operand`);
  if (meaning) refuse(`${spell(token)} is ${withArticle(meaning.kind)}, and needs arguments in brackets`);
  const stem = token.slice(0, -1);
  if (token.endsWith(":")) {
    assembler.defineLabel(stem);
    return "";
  }
  const sink = token.endsWith("_") ? assembler.symbols.get(stem) : undefined;
  if (sink?.kind === "address") return useAddress(assembler, stem, sink.memory, "sinkMacro");
  const literal = literalCall(token);
  const macro = literal?.names.find((name) => assembler.symbols.get(name)?.kind === "macro");
  return literal && macro ? call(assembler, macro, literal.groups) : refuseUndefined(token);
}

function useAddress(assembler: Assembler, name: string, memory: number, role: "sourceMacro" | "sinkMacro"): string {
  const { [role]: macro, name: memoryName } = assembler.memories[memory];
  if (macro !== "") return call(assembler, macro, [name]);
  const use = role === "sinkMacro" ? "destination" : "source";
  return refuse(`${spell(name)} is an address in ${memoryName}, which cannot be a ${use}`);
}

function checkCount(name: string, args: readonly string[], fewest: number, most: number): void {
  if (args.length >= fewest && args.length <= most) return;
  const bound = args.length < fewest ? `at least ${fewest}` : `at most ${most}`;
  refuse(
    `wrong number of arguments for ${spell(name)}: ${args.length}, where it takes ${fewest === most ? most : bound}`,
  );
}

export function refuseUndefined(token: string): never {
  const name = spell(token);
  refuse(`${name} is undefined`, { kind: "undefined", name });
}
