/** Checks data with Ajv, and puts what is wrong into the words of someone who writes YAML. */
import { type JsonSchema, suggestion } from "@passloom/ir";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";

export type Path = readonly (string | number)[];

export interface Violation {
  readonly path: Path;
  /** The fault lies in the last key of the path, not in its value. */
  readonly isKey?: boolean;
  readonly message: string;
  readonly hint: string;
}

const ajv = new Ajv({ allErrors: true, verbose: true, strict: false, useDefaults: true, validateSchema: false });

/** Ajv keeps each schema that it has compiled. Throws if this is no JSON Schema. */
export function validatorOf(schema: JsonSchema): ValidateFunction {
  return ajv.compile(schema);
}

/** Fills in defaults. `noun` is what the keys are called. */
export function violationsOf(schema: JsonSchema, data: unknown, noun: string): Violation[] {
  const validate = validatorOf(schema);
  if (validate(data)) return [];
  const errors = (validate.errors ?? []).filter(
    ({ keyword, schemaPath }) => keyword !== "if" && !/Of\/\d/.test(schemaPath),
  );
  // A misspelt key is also a missing one, and is the better thing to say.
  const misspelt = new Set(errors.filter(isUnknownKey).map(({ instancePath }) => instancePath));
  return errors
    .filter((error) => isUnknownKey(error) || !misspelt.has(error.instancePath))
    .map((error) => explain(error, noun));
}

function isUnknownKey({ keyword }: ErrorObject): boolean {
  return keyword === "additionalProperties";
}

function explain(error: ErrorObject, noun: string): Violation {
  const { instancePath, params, parentSchema = {}, data } = error;
  const path = instancePath.split("/").slice(1).map(unescapePointer);
  const keys = Object.keys(parentSchema.properties ?? {});
  const choices = keys.length > 0 ? `the ${noun}s are ${keys.join(", ")}` : `it takes no ${noun}s`;
  if (isUnknownKey(error)) {
    const key: string = params.additionalProperty;
    const hint = suggestion(key, keys) ?? choices;
    return { path: [...path, key], isKey: true, message: `unknown ${noun} '${key}'`, hint };
  }
  if (params.missingProperty) {
    const key: string = params.missingProperty;
    return { path, message: `the ${noun} '${key}' is missing`, hint: `add '${key}:' here` };
  }
  const alternatives = error.keyword === "oneOf" ? parentSchema.oneOf.flatMap(requiredKeys) : [];
  if (alternatives.length > 0) {
    return { path, message: `this needs exactly one of ${alternatives.join(", ")}`, hint: "start each step with '- '" };
  }
  const last = path.at(-1);
  const subject = last === undefined ? "the file" : /^\d+$/.test(last) ? "this entry" : `'${last}'`;
  const hint = parentSchema.description ?? (keys.length > 0 ? choices : `it is ${JSON.stringify(data)} here`);
  return { path, message: `${subject} ${demandOf(error)}`, hint };
}

const typeNames: Readonly<Record<string, string>> = {
  array: "a list",
  boolean: "true or false",
  integer: "an integer",
  number: "a number",
  object: "a mapping",
  string: "a string",
};

function demandOf({ keyword, params, message }: ErrorObject): string {
  if (keyword === "type")
    return `must be ${[params.type]
      .flat()
      .map((type) => typeNames[type] ?? type)
      .join(" or ")}`;
  if (keyword === "enum") return `must be one of ${params.allowedValues.join(", ")}`;
  return keyword === "const" ? `must be ${params.allowedValue}` : (message ?? "is not allowed");
}

function requiredKeys({ required }: { required?: string[] }): string[] {
  return required ?? [];
}

function unescapePointer(part: string): string {
  return part.replaceAll("~1", "/").replaceAll("~0", "~");
}
