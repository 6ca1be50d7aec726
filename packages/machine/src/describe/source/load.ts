import { fail, type JsonSchema, type SourceFile } from "@passloom/ir";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { descriptionSchema } from "../schema.ts";
import { Entry, type Field } from "./entry.ts";
import { Faults } from "./faults.ts";
import { readYaml } from "./read-yaml.ts";

const validators = new Map<JsonSchema, ValidateFunction>();

/** Reads each file, checks it against the schema, and merges the top-level keys of all, in order of path. */
export function load(files: readonly SourceFile[], schema = descriptionSchema): Entry {
  if (files.length === 0) fail("a machine description needs at least one YAML file");
  const faults = new Faults();
  const ordered = files.toSorted((one, other) => (one.path < other.path ? -1 : 1));
  const documents = faults.map(ordered, readYaml);
  const validator =
    validators.get(schema) ??
    new Ajv({
      allErrors: true,
      allowUnionTypes: true,
      verbose: true,
      meta: false,
      validateSchema: false,
    }).compile(schema);
  validators.set(schema, validator);
  for (const document of documents) {
    const errors = validator(document.plain()) ? [] : (validator.errors ?? []);
    faults.map(
      errors.filter(({ keyword }) => keyword !== "anyOf"),
      (error) => report(document, error),
    );
  }
  faults.throwIfAny();
  const merged = new Map<string, Field>();
  const fields = documents.flatMap((document) => document.fields()).filter(({ key }) => key.text !== "version");
  faults.map(fields, (field) => add(merged, field, true));
  faults.throwIfAny();
  return new Entry(documents[0].phrase, merged);
}

function add(fields: Map<string, Field>, { key, value }: Field, isTopLevel: boolean): void {
  const earlier = fields.get(key.text);
  const [known, added] = [earlier?.value.content, value.content];
  if (!earlier) fields.set(key.text, { key, value });
  else if (isTopLevel && Array.isArray(known) && Array.isArray(added)) for (const item of added) known.push(item);
  else if (isTopLevel && known instanceof Map) for (const field of value.fields()) add(known, field, false);
  else {
    const { file, line } = earlier.key.positionAt(0);
    key.fail(`'${key.text}' is given twice`, `it is also at ${file.path}:${line}`);
  }
}

const typeNames: Readonly<Record<string, string>> = {
  object: "a map",
  array: "a list",
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
};

function report(document: Entry, { instancePath, keyword, params, message, parentSchema }: ErrorObject): never {
  const steps = instancePath.split("/").slice(1);
  const keys = steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const entry = keys.reduce(child, document);
  const name = keys.findLast((key) => !/^\d+$/.test(key));
  const subject = name === undefined ? "the file" : `'${name}'`;
  const { phrase } = entry;
  switch (keyword) {
    case "additionalProperties": {
      const field = entry.fields().find(({ key }) => key.text === params.additionalProperty);
      return (field?.key ?? phrase).unknown("key", Object.keys(parentSchema?.properties ?? {}));
    }
    case "required":
      return phrase.fail(`'${params.missingProperty}' is missing`);
    case "enum":
      return phrase.fail(`${subject} must be one of: ${params.allowedValues.join(", ")}`);
    case "const":
      return phrase.fail(`${subject} must be ${params.allowedValue}`);
    case "type": {
      const wanted = [params.type].flat().map((type: string) => typeNames[type] ?? type);
      return phrase.fail(`${subject} must be ${wanted.join(" or ")}`);
    }
    default:
      return phrase.fail(`${subject} ${message}`);
  }
}

function child(entry: Entry, key: string): Entry {
  const { content } = entry;
  if (Array.isArray(content)) return content[Number(key)];
  return (content instanceof Map && content.get(key)?.value) || entry;
}
