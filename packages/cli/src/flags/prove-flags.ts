import { type Flag, UsageError } from "./flag-table.ts";
import { Options } from "./options.ts";
import { targetFlags } from "./target-flags.ts";

const ruleKinds = ["written", "idioms", "selection", "derived", "algebra"] as const;

export type RuleKind = (typeof ruleKinds)[number];

export class ProveOptions extends Options {
  readonly targets: string[] = [];
  readonly files: string[] = [];
  from: string | null = null;
  to: string | null = null;
  readonly dead: string[] = [];
  kinds: readonly RuleKind[] | null = null;
  effort = 1;
  listsAll = false;
}

export const proveFlags: readonly Flag<ProveOptions>[] = [
  [
    "-t, --target TARGET",
    (o, name) => o.targets.push(name),
    "the machine; may be repeated, to prove all that each uses",
  ],
  ...targetFlags.filter(([syntax]) => !syntax.startsWith("-t")),
  ["--from CODE", (o, code) => (o.from = code), "instructions in GNU syntax, with ; between them"],
  ["--to CODE", (o, code) => (o.to = code), "what replaces them, which may be ''"],
  [
    "--dead NAMES",
    (o, names) => o.dead.push(...wordsOf(names)),
    "registers and flags that do not matter afterwards: d1,v,c",
  ],
  ["--only KINDS", chooseKinds, `of a target's rules, only these: ${ruleKinds.join(",")}`],
  ["--list", (o) => (o.listsAll = true), "list the rules that are proved too"],
  ["--effort N", chooseEffort, "let Z3 work N times as long on each question"],
];

function wordsOf(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

function chooseKinds(options: ProveOptions, list: string): void {
  const words = wordsOf(list);
  const unknown = words.length === 0 ? list : words.find((word) => !ruleKinds.some((kind) => kind === word));
  if (unknown !== undefined) throw new UsageError(`'${unknown}' is not a kind of rule`, `use ${ruleKinds.join(", ")}`);
  options.kinds = [...(options.kinds ?? []), ...ruleKinds.filter((kind) => words.includes(kind))];
}

function chooseEffort(options: ProveOptions, text: string): void {
  options.effort = Number(text);
  if (!(options.effort > 0 && options.effort <= 1000)) {
    throw new UsageError(`'${text}' is not a valid effort`, "give a number above 0, and up to 1000");
  }
}
