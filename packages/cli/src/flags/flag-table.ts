/** Reads arguments in gcc's syntax, which is not POSIX's: `-std=c99`, `-Wl,-e,go`, `-Idir` and `-I dir`. */
import { suggestion } from "@passloom/ir";

/** The command was called wrongly. The status is 2. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/**
 * The syntax is `-c` for a switch, `-o FILE` for a value that is joined or follows, and `-W…` for a prefix.
 * Spellings are separated by `, `. A flag without help is left out of `--help`.
 */
export type Flag<Options> = readonly [
  syntax: string,
  apply: (options: Options, value: string, argument: string) => unknown,
  help?: string,
];

export function ignore(): void {}

export function invalid(kind: string, given: string, choices: string): never {
  throw new UsageError(`'${given}' is not a valid ${kind}`, `use ${choices}`);
}

export function refuse(flag: string, reason: string): never {
  throw new UsageError(`'${flag}' is not supported: ${reason}`);
}

/** Applies each flag in turn, and gives every other argument to `operand`. */
export function parseFlags<Options>(
  args: readonly string[],
  flags: readonly Flag<Options>[],
  options: Options,
  operand: (argument: string) => unknown,
): void {
  const spellings = spellingsOf(flags).sort((a, b) => b.name.length - a.name.length);
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument === "-" || !argument.startsWith("-")) {
      operand(argument);
      continue;
    }
    const spelling = spellings.find((each) => matches(each, argument));
    if (!spelling) {
      const names = spellings.map(({ name }) => name).filter((name) => name.length > 2);
      throw new UsageError(`unknown option '${argument}'`, suggestion(argument.replace(/=.*/, ""), names));
    }
    const { name, kind, apply } = spelling;
    const joined = argument.slice(name.length + Number(name.startsWith("--") && kind === "value"));
    const value = kind === "value" && argument === name ? args[++index] : joined;
    if (kind === "value" && !value) throw new UsageError(`'${name}' needs a value`);
    apply(options, value, argument);
  }
}

export function describeFlags<Options>(flags: readonly Flag<Options>[]): string {
  return flags.flatMap(([syntax, , help]) => (help ? `  ${syntax.padEnd(27)} ${help}` : [])).join("\n");
}

interface Spelling<Options> {
  readonly name: string;
  readonly kind: "switch" | "value" | "prefix";
  readonly apply: Flag<Options>[1];
}

function spellingsOf<Options>(flags: readonly Flag<Options>[]): Spelling<Options>[] {
  return flags.flatMap(([syntax, apply]) => {
    const [, names, value] = /^(.*?)( [^-]\S*)?$/.exec(syntax) ?? [];
    return names.split(", ").map<Spelling<Options>>((name) => ({
      name: name.replace(/…$/, ""),
      kind: value ? "value" : name.endsWith("…") ? "prefix" : "switch",
      apply,
    }));
  });
}

function matches<Options>({ name, kind }: Spelling<Options>, argument: string): boolean {
  if (argument === name) return true;
  return kind !== "switch" && argument.startsWith(kind === "value" && name.startsWith("--") ? `${name}=` : name);
}
