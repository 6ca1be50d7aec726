/** Lists what follows from a machine's description, and what does not. */
import { printRule } from "@passloom/machine/rewrite";
import { reportDerivation } from "@passloom/tree-match/derive";
import { DeriveOptions, deriveFlags } from "../flags/derive-flags.ts";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import type { NodeHost } from "../node/node-host.ts";
import { write } from "../node/streams.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";

export async function derive(args: readonly string[], host: NodeHost): Promise<number> {
  const options = new DeriveOptions();
  parseFlags(args, deriveFlags, options, (operand) => options.operations.push(operand));
  const { operations, traces } = options;
  if (traces && operations.length === 0) throw new UsageError("--trace needs an operation", "as in: --trace rem");
  const { machine } = await chooseTarget(options, host);
  const isAll = operations.length === 0;
  const isNamed = (name: string): boolean => operations.some((words) => beginsWith(name, words));
  const { sequences, covered, uncovered, trace } = reportDerivation(machine, isAll ? undefined : isNamed);
  const names = [...sequences.map(({ operation }) => operation), ...covered, ...uncovered];
  const unknown = operations.find((words) => !names.some((name) => beginsWith(name, words)));
  if (unknown !== undefined) {
    throw new UsageError(`there is no operation '${unknown}'`, "name one as the IR does, such as rem or 'and i16'");
  }
  const alone = (lines: readonly string[]): string[][] => lines.map((line) => [line]);
  const sections = [
    traces && `Search\n${indented(trace)}`,
    !isAll && section("Done by instructions or written rules", alone(covered)),
    section(
      "Derived sequences",
      sequences.map(({ lines }) => lines),
    ),
    isAll && section("Idioms", alone(machine.idioms.map((idiom) => printRule(machine, idiom)))),
    section("Not covered, and left to the legaliser to widen, expand or call the library for", alone(uncovered)),
  ];
  write(1, sections.filter(Boolean).join("\n"));
  return 0;
}

function beginsWith(name: string, words: string): boolean {
  return `${name} `.startsWith(`${words} `);
}

function section(title: string, entries: readonly (readonly string[])[]): string {
  return `${title}: ${entries.length}\n${indented(entries.flat())}`;
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}\n`).join("");
}
