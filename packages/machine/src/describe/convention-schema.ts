import type { JsonSchema } from "@passloom/ir";

const name = { type: "string" };
const names = { type: "array", items: name };
const count = { type: "integer", minimum: 1 };
const flag = { type: "boolean" };
const range = { type: "array", items: { type: "integer", minimum: 0 }, minItems: 2, maxItems: 2 };
const alignment = { enum: [1, 2, 4, 8, 16, "natural"] };

function record(properties: Record<string, JsonSchema>, required: string[] = []): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

const choice = record(
  {
    in: name,
    align: alignment,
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
    size: range,
    align: range,
    variadic: flag,
    needs: name,
    byReference: flag,
    to: { type: "array", items: choice, minItems: 1 },
  },
  ["to"],
);

const placement = record(
  { lists: { type: "object", additionalProperties: names }, rules: { type: "array", items: rule } },
  ["rules"],
);

/** Registers may be written as a list, or with spaces. */
const registers = { type: ["string", "array"], items: name };

/** What a convention must give, or else take from the one that it is `like`. */
export const neededKeys: readonly string[] =
  "stackPointer framePointer allocatable preserved slot stack arguments results resultAddress".split(" ");

/** One entry under `conventions`. */
export const conventionSchema: JsonSchema = record({
  like: name,
  stackPointer: name,
  framePointer: name,
  allocatable: registers,
  preserved: registers,
  scratch: name,
  slot: { enum: [1, 2, 4, 8, "int"] },
  widensResults: { type: "boolean" },
  stack: { enum: ["push", "store"] },
  linkage: record({ argumentPointer: name, firstArgument: { type: "integer" }, entry: name, mostCounted: count }, [
    "argumentPointer",
    "firstArgument",
    "entry",
    "mostCounted",
  ]),
  private: record({ like: name, rules: { type: "array", items: rule } }, ["like"]),
  helpers: { type: "object", additionalProperties: names },
  homed: name,
  arguments: placement,
  results: placement,
  resultAddress: record({ register: name, returnedIn: name }),
  interrupt: record({ alsoSaves: names, scratch: name, carrier: name, entry: name, leave: names, align: count }),
  layout: record({ bitFieldTypeAligns: flag, sizeType: { enum: ["short", "int", "long"] } }),
});
