import { parseBlock, parseTerm } from "../notation/parse.ts";
import type { Routine, Vocabulary } from "../notation/scope.ts";
import type { Entry, Field } from "../source/entry.ts";
import { readTable, type Tables } from "../source/family.ts";
import type { Faults } from "../source/faults.ts";
import type { Phrase } from "../source/phrase.ts";
import { RegisterFile } from "./registers.ts";
import { featuresOf } from "./settings.ts";

/** What modes, instructions and rules are read against. */
export interface Context extends Vocabulary {
  readonly root: Entry;
  readonly faults: Faults;
  readonly registerFile: RegisterFile;
  readonly tables: Tables;
}

export function readContext(root: Entry, settings: Vocabulary["settings"], faults: Faults): Context {
  const registerFile = new RegisterFile(root, faults);
  return {
    ...{ root, faults, settings, registerFile, registers: registerFile.registers, registerNames: registerFile.names },
    tables: new Map(faults.map(root.fields("tables"), ({ key, value }) => [key.text, readTable(value.phrase)])),
    functions: new Map(faults.map(root.fields("functions"), (field) => readRoutine(field, parseTerm))),
    procedures: new Map(faults.map(root.fields("procedures"), (field) => readRoutine(field, parseBlock))),
  };
}

function readRoutine<Body>({ key, value }: Field, parse: (source: Phrase) => Body): [string, Routine<Body>] {
  const heading = parseTerm(key);
  const parameters = heading.kind === "name" ? (heading.args ?? []) : [heading];
  for (const it of parameters) if (it.kind !== "name" || it.args) it.at.fail("expected a heading such as carry(a, b)");
  return [heading.at.text, { parameters: parameters.map(({ at }) => at.text), body: parse(value.phrase) }];
}

export function readNeeds({ root }: Context, entry: Entry): string[] {
  return entry.words("needs").map((need) => {
    const known = featuresOf(root);
    return known.includes(need.text) ? need.text : need.unknown("feature", known);
  });
}
