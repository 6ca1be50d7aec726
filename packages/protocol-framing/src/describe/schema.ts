/** The JSON Schema of a description. */
import type { JsonSchema } from "@passloom/ir";

const text = { type: "string" };
const name = {
  type: "string",
  pattern: "^[A-Za-z][A-Za-z0-9_]{0,39}$",
  description: "A name as in C, of up to 40 characters.",
};
const number = { type: ["integer", "string"], description: "A number, or an expression over the constants." };
const bits = { type: "string", description: "Fields and fixed bits, high bit first, as in: dlci:6 cr 0" };
const items = { type: "array", items: { $ref: "#/definitions/item" } };

const list = (each: object, maxItems = 256): object => ({ type: "array", items: each, maxItems });
const oneOrList = (each: object): object => ({ ...each, type: ["string", "array"], items: each, minItems: 1 });
const named = (each: object): object => ({ type: "object", propertyNames: name, additionalProperties: each });
const noted = (schema: object, description: string): object => ({ ...schema, description });

function record(properties: object, required: readonly string[] = [], type: string | string[] = "object"): object {
  return { type, required, additionalProperties: false, properties };
}

const repeat = { repeat: bits, count: name, most: number };
const item = {
  ...record(
    {
      part: noted(name, "The items of one of the parts."),
      choose: noted(name, "The field that says which variant the frame is."),
      from: { ...named(record({ if: number, bits, items }, [], ["string", "object", "null"])), minProperties: 1 },
      require: noted(number, "What must hold of the fields so far, and of the bytes remaining."),
      otherwise: noted(name, "The cause for which a frame that does not fit is dropped."),
      trailer: noted(bits, "Bits at the end of the frame."),
      ...repeat,
      tags: { type: "object", additionalProperties: record(repeat, Object.keys(repeat), ["string", "object"]) },
    },
    [],
    ["string", "object"],
  ),
  dependencies: { choose: ["from"], from: ["choose"], repeat: ["count", "most"] },
};

const line = record({
  kind: { enum: ["bit-stuffed", "byte-stuffed", "synchronous"] },
  order: noted({ enum: ["low-first", "high-first"] }, "Which bit of a byte goes first. Without it, the low one."),
  flag: noted(number, "A byte; or on a bit-stuffed line, bits in quotes."),
  idle: noted(number, "On a bit-stuffed line, flags or ones; on a synchronous one, a byte."),
  ...{ escape: number, xor: number, substitutes: list({ ...list(number, 2), minItems: 2 }), controls: number },
  ...{ sync: number, syncs: number, start: number, ends: { ...list(number), minItems: 1 }, abort: number },
  messages: record({ texts: list(number), controls: list(number) }, ["texts", "controls"]),
});

const check = record(
  {
    ...{ width: number, polynomial: number, initial: number, xor: number },
    reflected: noted({ type: "boolean" }, "Whether bytes enter the register low bit first."),
    reflectedResult: noted({ type: "boolean" }, "Without it, the same as reflected."),
    bytes: noted({ enum: ["low-first", "high-first"] }, "Without it, low-first if the result is reflected."),
    test: noted(number, "The CRC of the characters 123456789, to catch a wrong parameter."),
  },
  [],
  ["object", "null"],
);

const variables = named(
  record({ initial: number, bits: { enum: [16, 32] }, bytes: number }, [], ["integer", "string", "object"]),
);
const rule = record({ in: oneOrList(name), on: oneOrList(name), if: number, do: text, to: name }, ["on"]);
const station = record({ set: named({ type: "integer", minimum: 0 }), requests: list(name) });

const procedure = record({
  states: { ...list(name), minItems: 1 },
  variables,
  shared: noted(variables, "Variables that all the stations of a node have in common."),
  timers: noted(named(number), "How many milliseconds each runs."),
  requests: list(name),
  signals: list(name, 16),
  queue: record({ frames: number, bytes: number }, ["frames", "bytes"]),
  sends: noted(named(number), "The fields of every frame that is sent."),
  routines: { type: "object", additionalProperties: text, maxProperties: 256 },
  rules: list(rule, 500),
  link: record({ stations: { ...list(station, 2), minItems: 2 }, awaits: name, reliable: { type: "boolean" } }),
});

const sections = {
  description: text,
  constants: noted(named(number), "Numbers that --set may change."),
  line,
  check,
  length: noted(record({ shortest: number, longest: number }), "Limits on a frame's bytes, without its check."),
  parts: named(items),
  header: items,
  pcap: record({ type: number, prefix: list(number, 32), skips: { type: "object", additionalProperties: number } }),
  procedure,
};

export const protocolSchema: JsonSchema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Passloom link protocol",
  ...record(
    {
      version: { const: 1, description: "The version of this format. Without it, 1." },
      name: { type: "string", pattern: "^[A-Za-z][A-Za-z0-9_-]{0,39}$", description: "Letters, digits, - and _." },
      extends: noted(text, "A shipped protocol, or a path from this file's folder."),
      ...sections,
      options: noted(named(record(sections)), "Changes that PROTOCOL+OPTION makes."),
    },
    ["name"],
  ),
  definitions: { item },
};
