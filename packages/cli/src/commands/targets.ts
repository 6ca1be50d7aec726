import { UsageError } from "../flags/flag-table.ts";
import { write } from "../node/streams.ts";
import { builtInMachines } from "../targets.ts";

export function targets(args: readonly string[]): number {
  if (args.length > 0) throw new UsageError(`unknown argument '${args[0]}'`);
  for (const { tables } of builtInMachines) {
    const names = [...new Set(tables.choices.map(({ name }) => name))];
    const flags = tables.choices.flatMap(({ variants }) => (variants.length === 1 ? `-m${variants[0]}` : []));
    const features = tables.choices[0].features;
    write(1, `${names.join(", ")}: ${tables.title}\n`);
    write(1, `  variants  ${flags.join(" ") || "none"}\n  features  ${features.join(" ") || "none"}\n`);
  }
  return 0;
}
