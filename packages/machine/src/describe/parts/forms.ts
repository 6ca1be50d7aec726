import type { Form, Statement } from "../../model/index.ts";
import { parseBlock } from "../notation/parse.ts";
import { statementsOf } from "../notation/statements.ts";
import type { Entry, Row } from "../source/entry.ts";
import { rowsOf } from "../source/family.ts";
import { clashChecker } from "./clashes.ts";
import { readCode } from "./code.ts";
import { type Context, readNeeds } from "./context.ts";
import { readEncoding, unitsIn } from "./encoding.ts";
import { type ModeCatalogue, type Operands, scopeOf } from "./operands.ts";
import { namesIn, splitMnemonic, templateOf } from "./syntax.ts";
import { readModeTimes, readTiming } from "./timing.ts";

/** Every member of every instruction family. */
export function readForms(context: Context, catalogue: ModeCatalogue): Form[] {
  const times = readModeTimes(context, catalogue);
  const checkClash = clashChecker();
  let id = 0;
  return readMembers(context, "instructions", (member, row) => {
    const { mnemonics, syntax, operands } = readSyntax(context, catalogue, member, row);
    // Microcode has an assembler of its own. Any other machine's instructions must be encoded.
    const isMicrocode = context.settings.features.includes("microcoded");
    const bits = (isMicrocode ? member.get("encoding") : member.need("encoding"))?.phrase;
    const encoding = bits ? readEncoding(context, bits, operands) : [];
    const form: Form = {
      ...{
        id: id++,
        mnemonic: mnemonics[0],
        spellings: mnemonics.slice(1),
        relaxed: member.get("relaxed")?.text ?? null,
      },
      ...{ syntax, effect: readEffect(context, member, operands), encoding, units: unitsIn(context, encoding) },
      ...readTiming(context, times, member, operands),
      ...(member.get("far") && { far: readCode(context, member, "far", operands) }),
      ...(member.get("avoided") && { isAvoided: true }),
      ...(member.get("nearer") && { nearer: readCode(context, member, "nearer", operands) }),
      delaySlots: member.integer("delaySlots") ?? 0,
      resultDelay: member.integer("resultDelay") ?? 0,
      readHold: member.integer("readHold") ?? 0,
      ...(member.get("unit")?.text && { unit: member.need("unit").text }),
      needs: readNeeds(context, member),
    };
    if (bits) checkClash(form, bits);
    return form;
  });
}

/** Reads each member of the families under a key. A family stops at its first fault, which the rest would repeat. */
export function readMembers<Result>(
  context: Context,
  key: string,
  read: (member: Entry, row: Row) => Result,
): Result[] {
  const { root, faults, tables } = context;
  const readFamily = (family: Entry): Result[] =>
    rowsOf(family, tables).map((row) => read(family.filledFrom(row), row));
  return faults.map(root.list(key), readFamily).flat();
}

export function readEffect(context: Context, member: Entry, operands: Operands): Statement[] {
  return member.list("effect").flatMap(({ phrase }) => statementsOf(parseBlock(phrase), scopeOf(context, operands)));
}

interface Syntax {
  /** The first is the one that is printed. */
  readonly mnemonics: readonly string[];
  readonly syntax: readonly string[];
  readonly operands: Operands;
}

export function readSyntax(context: Context, catalogue: ModeCatalogue, member: Entry, row: Row): Syntax {
  const spellings = member.list("syntax").map(({ phrase }) => splitMnemonic(phrase));
  if (spellings.length === 0) member.phrase.fail("'syntax' is missing");
  const operands = catalogue.operandsOf(member, row, namesIn(spellings[0].operands));
  const others = [...member.words("also"), ...member.words("relaxed")].map(splitMnemonic);
  const written = [...spellings, ...others].map(({ mnemonic }) => mnemonic);
  return {
    mnemonics: [...new Set([...written, ...written.flatMap((mnemonic) => abbreviate(context, mnemonic))])],
    syntax: [...new Set(spellings.map((spelling) => templateOf(spelling.operands, [...operands.keys()])))],
    operands,
  };
}

/** The description's `abbreviations` give other endings for the ending of a mnemonic. */
function abbreviate({ root }: Context, mnemonic: string): string[] {
  const matching = root.fields("abbreviations").filter(({ key }) => mnemonic.endsWith(key.text));
  return matching.flatMap(({ key, value }) => {
    const endings = Array.isArray(value.content) ? value.content : [value];
    return endings.map(({ text }) => mnemonic.slice(0, -key.text.length) + text);
  });
}
