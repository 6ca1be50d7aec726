import type { Macro } from "../../model/index.ts";
import { expressionOf } from "../notation/expressions.ts";
import { parseTerm } from "../notation/parse.ts";
import type { Entry, Row } from "../source/entry.ts";
import type { Phrase } from "../source/phrase.ts";
import { numbered, operandInCode, readCode } from "./code.ts";
import { type Context, readNeeds } from "./context.ts";
import { readEffect, readMembers, readSyntax } from "./forms.ts";
import { type ModeCatalogue, type Operands, scopeOf } from "./operands.ts";

/** The assembler's macros, and then the selector's rules. */
export function readSequences(context: Context, catalogue: ModeCatalogue): Macro[] {
  return [
    ...readMembers(context, "macros", (member, row) => readMacro(context, catalogue, member, row)).flat(),
    ...readMembers(context, "rules", (member, row) => readRule(context, catalogue, member, row)),
  ];
}

function readMacro(context: Context, catalogue: ModeCatalogue, member: Entry, row: Row): Macro[] {
  const { mnemonics, syntax, operands } = readSyntax(context, catalogue, member, row);
  const body = readBody(context, member, operands);
  return mnemonics.map((mnemonic) => ({ mnemonic, syntax, ...body }));
}

function readRule(context: Context, catalogue: ModeCatalogue, member: Entry, row: Row): Macro {
  if (!["effect", "address", "role"].some((key) => member.get(key))) {
    member.phrase.fail("a rule needs an 'effect', an 'address' or a 'role'");
  }
  const phrases = (...keys: string[]): Phrase[] => keys.flatMap((key) => member.list(key)).map(({ phrase }) => phrase);
  const mentioned = [
    ...phrases("effect", "address").flatMap((phrase) => phrase.find(/\b\w+\b(?!\()/g)),
    ...phrases("code", "operand").flatMap((phrase) => phrase.find(operandInCode)),
  ];
  const declared = member.fields("operands").map(({ key }) => key);
  return {
    mnemonic: null,
    syntax: [],
    ...readBody(context, member, catalogue.operandsOf(member, row, [...declared, ...mentioned])),
  };
}

function readBody(context: Context, member: Entry, operands: Operands): Omit<Macro, "mnemonic" | "syntax"> {
  const scope = scopeOf(context, operands);
  const address = member.get("address");
  const reaches = address && {
    address: expressionOf(parseTerm(address.phrase), scope.addressBits, scope),
    text: numbered(context, member.need("operand").phrase, operands),
  };
  return {
    operands: [...operands.values()],
    effect: readEffect(context, member, operands),
    code: readCode(context, member, "code", operands),
    reaches: reaches ?? null,
    role: member.get("role")?.text ?? null,
    needs: readNeeds(context, member),
  };
}
