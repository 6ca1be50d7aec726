import type { JsonSchema } from "@passloom/ir";
import { conventionSchema } from "./convention-schema.ts";

type Properties = Record<string, JsonSchema>;

const name = { type: "string" };
/** YAML reads `0110` as a number, but the compiler takes it as it is spelled. */
const text = { type: ["string", "number"] };
const texts = { type: ["string", "number", "array"], items: text };
const flag = { type: "boolean" };
const natural = { type: "integer", minimum: 0, maximum: 2 ** 32 - 1 };
const count = { ...natural, minimum: 1 };
const width = { type: "integer", minimum: 1, maximum: 128 };

function record(properties: Properties, required: string[] = []): JsonSchema {
  return { type: "object", properties, required, additionalProperties: false };
}

function mapOf(values: JsonSchema): JsonSchema {
  return { type: "object", additionalProperties: values };
}

function listOf(items: JsonSchema): JsonSchema {
  return { type: "array", items };
}

/** Wraps each record of the settings, since a variant may give any part of one. */
function settings(part: (properties: Properties) => JsonSchema): Properties {
  const scalar = part({ bits: width, align: count });
  const float = part({ bits: width, align: count, format: { enum: ["ieee-single", "ieee-double", "vax-f", "vax-d"] } });
  const integerName = { enum: ["char", "short", "int", "long", "long long"] };
  return {
    name,
    layout: part({
      unitBits: width,
      byteOrder: { enum: ["big", "little"] },
      wordBits: width,
      pointer: scalar,
      integers: record(Object.fromEntries(integerName.enum.map((integer) => [integer, scalar]))),
      floats: record({ float, double: float, "long double": float }),
      charIsSigned: flag,
      sizeType: integerName,
      wideCharType: integerName,
      bitFieldTypeAligns: flag,
      stackAlign: count,
      strictAlign: count,
    }),
    features: listOf(name),
    defines: mapOf({ type: ["string", "integer", "null"] }),
    convention: name,
    busBits: width,
    dataCache: part({ size: count, line: count, ways: count, missCycles: natural }),
    dialect: part({
      registerPrefix: name,
      comment: name,
      align: { enum: ["units", "power"] },
      wordBits: width,
      alignsData: flag,
      preamble: listOf(name),
      codeAlign: count,
    }),
    object: part({
      machine: natural,
      flags: natural,
      addends: { enum: ["explicit", "in-place"] },
      baseAddress: natural,
      pageSize: count,
      entry: name,
      attributes: record({ type: natural, bytes: { type: "array", items: natural } }, ["type", "bytes"]),
    }),
  };
}

const relocation = record(
  {
    number: natural,
    units: count,
    bits: width,
    shift: natural,
    round: { type: "integer" },
    relative: flag,
    overflow: { enum: ["ignore", "signed", "either", "region"] },
    pairedWith: name,
  },
  ["number", "units"],
);

const system = record(
  {
    trap: record({ name, code: natural }, ["name"]),
    stackPointer: name,
    number: name,
    arguments: listOf(name),
    argumentList: name,
    result: name,
    failure: name,
    calls: mapOf(natural),
    constants: mapOf(natural),
    entryCall: listOf(natural),
    interrupt: record({ user: text, supervisor: text, allowed: text, effect: text }, ["allowed", "effect"]),
  },
  ["trap", "stackPointer", "result", "calls"],
);

const constant = {
  ...record(
    {
      range: text,
      bits: text,
      multipleOf: count,
      except: texts,
      from: { enum: ["zero", "instruction", "word", "region"] },
      bias: { type: "integer" },
      relocation: name,
      modifiers: mapOf(name),
    },
    ["range"],
  ),
  type: ["string", "object"],
};

const columns = { type: ["string", "object"], additionalProperties: texts };
const family: Properties = {
  for: { ...columns, type: ["string", "object", "array"], items: columns },
  table: name,
  needs: texts,
};

const mode = record({
  ...family,
  syntax: texts,
  widths: listOf(width),
  parameters: mapOf(constant),
  over: name,
  register: name,
  value: text,
  number: { enum: ["integer", "float"] },
  address: text,
  before: name,
  after: name,
  fields: mapOf(text),
  extension: text,
});

const withOperands: Properties = { ...family, width: text, operands: mapOf(text) };

const instruction = record(
  {
    ...withOperands,
    syntax: texts,
    also: texts,
    relaxed: name,
    avoided: text,
    far: texts,
    nearer: texts,
    encoding: text,
    effect: name,
    cycles: text,
    timing: name,
    typical: text,
    delaySlots: natural,
    resultDelay: natural,
    readHold: natural,
    unit: text,
  },
  ["syntax"],
);

const macro = record({ ...withOperands, syntax: texts, code: texts }, ["syntax", "code"]);
const rule = record({ ...withOperands, effect: name, code: texts, role: name, address: name, operand: name }, ["code"]);

const rewrite = record(
  {
    ...family,
    name,
    registers: mapOf(name),
    operands: mapOf(name),
    constants: { type: ["string", "array", "object"], items: name, additionalProperties: text },
    let: mapOf(text),
    before: texts,
    after: texts,
    where: texts,
    apart: texts,
    dead: texts,
  },
  ["name", "before", "after"],
);

/** A user's file of peephole rules. */
export const rewritesSchema: JsonSchema = {
  title: "Passloom rewrite rules",
  ...record({ version: { const: 1 }, target: texts, tables: mapOf(name), rewrites: listOf(rewrite) }, ["rewrites"]),
};

/** One file of a machine description. */
export const descriptionSchema: JsonSchema = {
  title: "Passloom machine description",
  ...record({
    version: { const: 1 },
    title: name,
    ...settings((properties) =>
      record(
        properties,
        Object.keys(properties).filter((key) => key !== "alignsData" && key !== "attributes"),
      ),
    ),
    variants: mapOf(record({ ...settings(record), without: listOf(name) })),
    registers: listOf(record({ names: texts, aliases: texts, bits: width, parts: listOf(name) }, ["names"])),
    aliases: mapOf(name),
    hardwired: mapOf(natural),
    classes: mapOf(texts),
    constants: mapOf(constant),
    modes: mapOf(mode),
    operands: mapOf(name),
    tables: mapOf(name),
    timings: listOf(name),
    cycles: natural,
    functions: mapOf(text),
    procedures: mapOf(name),
    abbreviations: mapOf(texts),
    instructions: listOf(instruction),
    macros: listOf(macro),
    rules: listOf(rule),
    rewrites: listOf(rewrite),
    modifiers: mapOf(name),
    relocations: mapOf(relocation),
    system,
    conventions: mapOf(conventionSchema),
  }),
};
