/** Lists what a pipeline may name, for the playground's completion. */
import type { JsonSchema, Pass } from "@passloom/ir";
import { describeFacts, describeRequirement } from "@passloom/runner/check";
import type { Catalogue, PassEntry } from "../../../packages/playground/src/model/catalogue.ts";
import { readFolder } from "../files.ts";

/** Needs the targets' tables. */
export async function catalogueOf(): Promise<Catalogue> {
  const { builtInPasses } = await import("../../../packages/cli/src/toolchain/passes.ts");
  const { builtInMachines } = await import("../../../packages/cli/src/targets.ts");
  const files = Object.entries(readFolder("pipelines", /\.yaml$/));
  const features = builtInMachines.flatMap(({ tables }) => tables.choices).flatMap((choice) => choice.features);
  return {
    passes: [...builtInPasses.values()].map(entryOf),
    pipelines: Object.fromEntries(files.map(([path, text]) => [path.replace(/\.yaml$/, ""), text])),
    features: [...new Set(features)].sort(),
  };
}

function entryOf({ name, summary = "", requires, ensures = {}, options }: Pass): PassEntry {
  const settings = Object.entries((options?.properties ?? {}) as Record<string, JsonSchema>);
  return {
    name,
    summary,
    requires: describeRequirement(requires),
    ensures: describeFacts(ensures),
    options: settings.map(([option, { description = "" }]) => ({ name: option, description: String(description) })),
  };
}
