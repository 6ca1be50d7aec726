/** Splits operands into registers, register lists, whole expressions and the punctuation between them. */
import { firstVirtual, type Register } from "../model/index.ts";
import type { Formula } from "./formula.ts";
import { FormulaReader } from "./formula-reader.ts";
import type { Vocabulary } from "./vocabulary.ts";

export interface Token {
  readonly kind: "register" | "list" | "formula" | "text";
  /** As written. */
  readonly text: string;
  /** Those that a register's name may mean, or the members of a list. */
  readonly registers: readonly Register[];
  readonly formula: Formula | null;
}

const word = /[%$]?\w+/y;
const virtual = /@(\d+)/y;
const sizeSuffix = /[.:][A-Za-z]\b/y;
const prefixedWord = /%\w+/y;
const none: readonly Register[] = [];

/** `follows` tells that the text comes straight after a value, where `.w` is a size and not a symbol. */
export function tokenise(vocabulary: Vocabulary, text: string, follows = false): Token[] {
  const reader = new FormulaReader(vocabulary, text);
  const tokens: Token[] = [];
  let isAfterValue = follows;
  for (let first = reader.peek(); first !== ""; first = reader.peek()) {
    const token = readToken(vocabulary, reader, first, isAfterValue);
    isAfterValue = token.kind !== "text" || token.text === ")";
    tokens.push(token);
  }
  return tokens;
}

function readToken(vocabulary: Vocabulary, reader: FormulaReader, first: string, isAfterValue: boolean): Token {
  const start = reader.offset;
  const token = (kind: Token["kind"], registers = none, formula: Formula | null = null): Token => {
    const text = reader.text.slice(start, reader.offset);
    return { kind, text: kind === "text" ? text.toLowerCase() : text, registers, formula };
  };
  if (first === "," || first === ")") {
    reader.offset++;
    return token("text");
  }
  if (isAfterValue && reader.match(sizeSuffix)) return token("text");
  const registers = readRegister(vocabulary, reader);
  if (registers) {
    const members = vocabulary.hasLists ? readRestOfList(vocabulary, reader, registers[0]) : none;
    return members.length > 1 ? token("list", members) : token("register", registers);
  }
  const formula = reader.formula();
  if (formula) return token("formula", none, formula);
  if (!reader.match(prefixedWord)) reader.offset++;
  return token("text");
}

function readRegister({ registers, machine }: Vocabulary, reader: FormulaReader): readonly Register[] | null {
  const start = reader.offset;
  const first = reader.peek();
  const number = first === "@" ? reader.match(virtual)?.[1] : undefined;
  if (number) return [firstVirtual + Number(number)];
  const { registerPrefix } = machine.dialect;
  const written = registerPrefix === "" || first === registerPrefix ? (reader.match(word)?.[0] ?? "") : "";
  // Where a symbol may begin with the prefix, only the exact name is a register's.
  const found = registers.get(written) ?? (registerPrefix === "%" ? registers.get(written.toLowerCase()) : undefined);
  if (!found) reader.offset = start;
  return found ?? null;
}

/** As in `%d2-%d7/%a2`. */
function readRestOfList(vocabulary: Vocabulary, reader: FormulaReader, first: Register): readonly Register[] {
  const members = [first];
  for (let last = first; ; ) {
    const start = reader.offset;
    const isRange = reader.accept("-");
    const next = isRange || reader.accept("/") ? readRegister(vocabulary, reader)?.[0] : undefined;
    if (next === undefined || next >= firstVirtual) {
      reader.offset = start;
      return members;
    }
    if (isRange)
      for (let between = Math.min(last, next) + 1; between < Math.max(last, next); between++) members.push(between);
    members.push(next);
    last = next;
  }
}
