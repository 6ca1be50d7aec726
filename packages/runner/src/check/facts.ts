/** Puts states and requirements into words. */
import type { JsonSchema, State } from "@passloom/ir";

export function describeFacts(facts: Partial<State>): string {
  return Object.entries(facts)
    .map(([fact, value]) => `${fact}: ${value ?? "unset"}`)
    .join(", ");
}

/** With `only`, it describes just those facts. A schema that is more than a list of values is given as JSON. */
export function describeRequirement(schema: JsonSchema, only?: readonly string[]): string {
  const { type: _type, required: _required, properties = {}, ...rest } = schema;
  const demands = Object.entries(properties as Record<string, JsonSchema>)
    .filter(([fact]) => !only || only.includes(fact))
    .map(([fact, demand]) => `${fact}: ${describeDemand(demand)}`);
  const unlisted = (only ?? []).filter((fact) => !Object.hasOwn(Object(properties), fact));
  const others = Object.keys(rest).length > 0 ? [JSON.stringify(rest)] : unlisted;
  return [...demands, ...others].join(", ");
}

function describeDemand(demand: JsonSchema): string {
  if ("const" in demand) return String(demand.const);
  return Array.isArray(demand.enum) ? demand.enum.join(" or ") : JSON.stringify(demand);
}
