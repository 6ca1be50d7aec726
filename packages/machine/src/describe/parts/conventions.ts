import type { DataLayout, Position, SourceFile } from "@passloom/ir";
import type { Convention } from "../../model/index.ts";
import { neededKeys } from "../convention-schema.ts";
import { Entry } from "../source/entry.ts";
import { load } from "../source/load.ts";
import { type Context, readNeeds } from "./context.ts";

/** Conventions pass through as data, once the names in them have been checked. */
export function readConventions(context: Context, layout: DataLayout): Record<string, Convention> {
  const { root, faults } = context;
  const names = root.fields("conventions").map(({ key }) => key.text);
  const chosen = [root, ...root.fields("variants").map(({ value }) => value)].flatMap((it) => it.list("convention"));
  const models = root.fields("conventions").flatMap(({ value }) => value.get("private")?.list("like") ?? []);
  faults.map(
    [...chosen, ...models],
    ({ phrase }) => names.includes(phrase.text) || phrase.unknown("convention", names),
  );
  return Object.fromEntries(faults.map(names, (name) => [name, readConvention(context, layout, whole(root, name))]));
}

/** Where a convention gives `key`, for the faults that only its automaton shows. */
export function positionOfConvention(files: readonly SourceFile[], name: string, key: string): Position {
  const convention = whole(load(files), name);
  const field = convention.fields().find((it) => it.key.text === key);
  return (field?.key ?? convention.phrase).positionAt(0);
}

/** With the keys that it takes from the one that it is `like`. Homes go with the arguments, so they are not taken. */
function whole(root: Entry, name: string, heirs: readonly string[] = []): Entry {
  const all = root.need("conventions");
  const own = all.need(name);
  const like = own.get("like")?.phrase;
  if (!like) return own;
  const names = all.fields().map(({ key }) => key.text);
  if (!names.includes(like.text)) like.unknown("convention", names);
  if (heirs.includes(name)) like.fail(`the convention '${name}' is like itself`);
  const inherited = whole(root, like.text, [...heirs, name]).fields();
  const kept = inherited.filter(({ key }) => key.text !== "homed" || !own.get("arguments"));
  return new Entry(own.phrase, new Map([...kept, ...own.fields()].map((field) => [field.key.text, field])));
}

function readConvention(context: Context, layout: DataLayout, convention: Entry): Convention {
  const { faults, registerFile } = context;
  for (const key of neededKeys) convention.need(key);
  const placements = [convention.need("arguments"), convention.need("results")];
  const rules = placements.flatMap((placement) => placement.list("rules"));
  const registers = [
    ...["stackPointer", "framePointer", "allocatable", "preserved", "scratch"].flatMap((key) => convention.words(key)),
    ...(convention.get("linkage")?.words("argumentPointer") ?? []),
    ...["alsoSaves", "scratch", "carrier"]
      .flatMap((key) => convention.get("interrupt")?.list(key) ?? [])
      .map(({ phrase }) => phrase),
    ...convention.fields("helpers").flatMap(({ key }) =>
      convention
        .need("helpers")
        .list(key.text)
        .map(({ phrase }) => phrase),
    ),
    ...convention.fields("resultAddress").map(({ value }) => value.phrase),
    ...placements.flatMap((it) =>
      listNames(it).flatMap((name) =>
        it
          .need("lists")
          .list(name)
          .map((it) => it.phrase),
      ),
    ),
    ...rules.flatMap((rule) => rule.list("to")).flatMap((choice) => choice.words("alsoIn")),
  ];
  faults.map(registers, (phrase) => registerFile.named(phrase));
  faults.map(rules, (rule) => readNeeds(context, rule));
  checkListNames(placements[0], "stack", convention.list("homed"));
  checkListNames(placements[1], "memory", []);

  const { like, ...written } = convention.plain() as Convention & { like?: string };
  const words = (key: string): string[] => convention.words(key).map(({ text }) => text);
  const intUnits = (layout.integers.int?.bits ?? layout.wordBits) / layout.unitBits;
  return {
    ...written,
    allocatable: words("allocatable"),
    preserved: words("preserved"),
    slot: convention.need("slot").text === "int" ? intUnits : written.slot,
    arguments: { ...written.arguments, lists: written.arguments.lists ?? {} },
    results: { ...written.results, lists: written.results.lists ?? {} },
  };
}

function listNames(placement: Entry): string[] {
  return placement.fields("lists").map(({ key }) => key.text);
}

/** `elsewhere` is the one place besides its lists that this half of a convention may use. */
function checkListNames(placement: Entry, elsewhere: string, mentions: readonly Entry[]): void {
  const lists = listNames(placement);
  const choices = placement.list("rules").flatMap((rule) => rule.list("to"));
  for (const { phrase } of choices.flatMap((choice) => choice.list("in"))) {
    if (![...lists, elsewhere].includes(phrase.text)) phrase.unknown("list", [...lists, elsewhere]);
  }
  for (const { phrase } of [...mentions, ...choices.flatMap((choice) => choice.list("retires"))]) {
    if (!lists.includes(phrase.text)) phrase.unknown("list", lists);
  }
}
