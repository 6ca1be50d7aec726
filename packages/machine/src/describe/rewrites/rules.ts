/** Reads the `rewrites` of a description, or of a user's file. */
import type { SourceFile } from "@passloom/ir";
import { summaryOf } from "../../code/index.ts";
import { type Description, isAvailable } from "../../model/index.ts";
import type { DeadBits, Guard, LinePattern, RewriteRule, RuleVariable } from "../../model/rewrites.ts";
import { rewritesSchema } from "../schema.ts";
import type { Entry, Row } from "../source/entry.ts";
import { readTable, rowsOf } from "../source/family.ts";
import { Faults } from "../source/faults.ts";
import { load } from "../source/load.ts";
import type { Phrase } from "../source/phrase.ts";
import { readLine } from "./lines.ts";
import { Variables } from "./variables.ts";

/** The rules of a user's file, but for those that `need` what the machine lacks. Throws an `InputError` for faults. */
export function readRewrites(file: SourceFile, machine: Description): RewriteRule[] {
  return rewritesIn(load([file], rewritesSchema), machine);
}

/** The machines that a user's file says that it is for, if it says. This checks the file against its schema. */
export function targetsOfRewrites(file: SourceFile): string[] {
  const root = load([file], rewritesSchema);
  return root.words("target").map(({ text }) => text);
}

export function rewritesIn(root: Entry, machine: Description): RewriteRule[] {
  const faults = new Faults();
  const tables = new Map(faults.map(root.fields("tables"), ({ key, value }) => [key.text, readTable(value.phrase)]));
  const isWanted = (member: Entry): boolean =>
    isAvailable(machine, { needs: member.words("needs").map(({ text }) => text) });
  const rules = faults.map(root.list("rewrites"), (family) =>
    rowsOf(family, tables).flatMap((row: Row) => {
      const member = family.filledFrom(row);
      return isWanted(member) ? [readRule(machine, member)] : [];
    }),
  );
  faults.throwIfAny();
  return rules.flat();
}

function readRule(machine: Description, member: Entry): RewriteRule {
  const variables = new Variables(machine, member);
  const [before, after] = ["before", "after"].map((key) => readLines(machine, member, key, variables));
  if (before.length === 0) member.phrase.fail("a rule needs at least one instruction 'before'");
  const bound = new Set(
    before
      .flatMap(([first]) => first.operands.flatMap((it) => ("args" in it ? it.args : [it])))
      .flatMap((it) => ("variable" in it ? it.variable : [])),
  );
  for (const [index, variable] of variables.all.entries()) {
    const isComputed = variable.kind === "constant" && variable.value !== null;
    if (!isComputed && !bound.has(index))
      variables.declarations[index].fail(`'before' does not mention '${variable.name}'`);
  }
  const conditions = member.list("where").map(({ phrase }) => variables.expression(phrase, 1));
  return {
    name: member.need("name").text,
    position: member.phrase.positionAt(0),
    variables: variables.all.map((_, index) => narrowed(variables, index, [...before, ...after])),
    before,
    after,
    guards: [
      ...conditions.map((condition): Guard => ({ kind: "holds", condition })),
      ...member.list("apart").flatMap(({ phrase }) => readApart(phrase, variables)),
    ],
    dead: member.words("dead").map((word) => readDead(machine, word, variables)),
  };
}

function readLines(machine: Description, member: Entry, key: string, variables: Variables): LinePattern[] {
  const lines = member.list(key).flatMap(({ phrase }) => phrase.split(/[\n;]/g));
  return lines.map((line, index) => {
    const readings = readLine(machine, line, variables);
    const jumps = readings.some(({ form }) => summaryOf(form).control !== "none");
    return jumps && index < lines.length - 1 ? line.fail("only the last instruction may jump") : readings;
  });
}

/** An operand variable keeps the modes that every line takes. */
function narrowed({ all, declarations }: Variables, index: number, lines: readonly LinePattern[]): RuleVariable {
  const variable = all[index];
  if (variable.kind !== "operand") return variable;
  const modes = variable.modes.filter((mode) =>
    lines.every((readings) =>
      readings.some(({ form, operands }) =>
        operands.every((it, at) => "mode" in it || it.variable !== index || form.operands[at].modes.includes(mode)),
      ),
    ),
  );
  if (modes.length > 0) return { ...variable, modes };
  return declarations[index].fail(`no mode suits every use of '${variable.name}'`, "an operand variable has one width");
}

/** Each two of the names are apart. */
function readApart(group: Phrase, variables: Variables): Guard[] {
  const places = group.words().map((name) => variables.place(name, ["register", "operand"]));
  if (places.length < 2) group.fail("'apart' takes two names or more, with spaces between");
  return places.flatMap((one, index) => places.slice(index + 1).map((other): Guard => ({ kind: "apart", one, other })));
}

/** `C`, or `d`, or the high part `d[31:16]`. */
function readDead({ registers }: Description, word: Phrase, variables: Variables): DeadBits {
  const [, name, high, low] =
    /^(\w+)(?:\[(\d+):(\d+)\])?$/.exec(word.text) ?? word.fail("expected a register or a flag");
  const place = variables.place(word.slice(0, name.length), ["register"]);
  if (high === undefined) return { place, from: 0 };
  const variable = "variable" in place ? variables.all[place.variable] : null;
  const { bits } =
    registers["register" in place ? place.register : variable?.kind === "register" ? variable.members[0] : 0];
  if (Number(high) !== bits - 1 || Number(low) >= bits) word.fail(`a dead part runs from bit ${bits - 1} down`);
  return { place, from: Number(low) };
}
