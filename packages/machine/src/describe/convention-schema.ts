import type { JsonSchema } from "@passloom/ir";

const name = { type: "string" };
const names = { type: "array", items: name };
const count = { type: "integer", minimum: 1 };
const flag = { type: "boolean" };

function record(properties: Record<string, JsonSchema>, required: string[] = []): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

const choice = record(
  {
    in: name,
    align: { anyOf: [count, { const: "natural" }] },
    split: flag,
    shadow: flag,
    retires: names,
    alsoIn: name,
    justify: { const: "start" },
  },
  ["in"],
);

const rule = record(
  {
    kinds: { type: "array", items: { enum: ["signed", "unsigned", "pointer", "float", "aggregate", "scalar"] } },
    size: { type: "array", items: { type: "integer", minimum: 0 }, minItems: 2, maxItems: 2 },
    variadic: flag,
    needs: name,
    to: { type: "array", items: choice, minItems: 1 },
  },
  ["to"],
);

const placement = record(
  { lists: { type: "object", additionalProperties: names }, rules: { type: "array", items: rule } },
  ["lists", "rules"],
);

/** One entry under `conventions`. */
export const conventionSchema: JsonSchema = record(
  {
    stackPointer: name,
    framePointer: name,
    allocatable: names,
    preserved: names,
    scratch: name,
    slot: count,
    stack: { enum: ["push", "store"] },
    linkage: record({ argumentPointer: name, firstArgument: { type: "integer" }, entry: name, mostCounted: count }, [
      "argumentPointer",
      "firstArgument",
      "entry",
      "mostCounted",
    ]),
    homed: name,
    arguments: placement,
    results: placement,
    resultAddress: record({ register: name, returnedIn: name }),
  },
  [
    "stackPointer",
    "framePointer",
    "allocatable",
    "preserved",
    "slot",
    "stack",
    "arguments",
    "results",
    "resultAddress",
  ],
);
