import type { JsonSchema, Pass } from "@passloom/ir";
import { describeFacts, describeRequirement } from "@passloom/runner/check";
import { UsageError } from "../flags/flag-table.ts";
import { write } from "../node/streams.ts";
import { builtInPasses } from "../toolchain/passes.ts";

export function passes(args: readonly string[]): number {
  const unknown = args.find((arg) => arg !== "--json");
  if (unknown !== undefined) throw new UsageError(`unknown argument '${unknown}'`);
  const json = args.length > 0;
  const all = [...builtInPasses.values()];
  write(1, json ? `${JSON.stringify(all.map(contractOf), null, 2)}\n` : all.map(describePass).join("\n"));
  return 0;
}

function contractOf(pass: Pass): object {
  const { name, summary = "", options = { type: "object", properties: {} }, requires, needs = [], ensures = {} } = pass;
  return { name, summary, scope: "run" in pass ? "function" : "unit", options, requires, needs, ensures };
}

function describePass({ name, summary, requires, needs = [], ensures, options }: Pass): string {
  const settings = Object.entries((options?.properties ?? {}) as Record<string, JsonSchema>);
  const rows = [
    ["requires", describeRequirement(requires)],
    ["needs", needs.join(", ")],
    ["ensures", describeFacts(ensures ?? {})],
    ...settings.map(([option, schema]) => ["option", describeOption(option, schema)]),
  ];
  const lines = rows.flatMap(([label, text]) => (text ? `  ${label.padEnd(9)} ${text}\n` : []));
  return `${name}${summary ? `: ${summary}` : ""}\n${lines.join("")}`;
}

function describeOption(name: string, schema: JsonSchema): string {
  const fallback = "default" in schema ? ` = ${JSON.stringify(schema.default)}` : "";
  return `${name}${fallback}${schema.description ? `: ${schema.description}` : ""}`;
}
