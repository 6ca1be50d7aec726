/** The JSON Schemas that editors use. They are the ones that the compiler checks with, and know its passes too. */
import { join } from "node:path";
import type { JsonSchema, Pass } from "@passloom/ir";
import { descriptionSchema, rewritesSchema } from "@passloom/machine/describe";
import { protocolSchema } from "@passloom/protocol-framing/describe";
import { describeRequirement, pipelineSchema } from "@passloom/runner/check";
import { readFolder, root, writeGenerated } from "./files.ts";

/** Needs the targets' tables. */
export async function writeSchemas(): Promise<void> {
  for (const [name, schema] of Object.entries(await editorSchemas())) {
    writeGenerated(join(root, `packages/cli/schema/${name}.schema.json`), `${JSON.stringify(schema, null, 2)}\n`);
  }
}

export async function editorSchemas(): Promise<Record<string, JsonSchema>> {
  const { builtInPasses } = await import("../../packages/cli/src/toolchain/passes.ts");
  const { builtInMachines } = await import("../../packages/cli/src/targets.ts");
  const features = builtInMachines.flatMap(({ tables }) => tables.choices.flatMap((choice) => choice.features));
  const { $schema } = pipelineSchema;
  return {
    pipeline: withBuiltIns([...builtInPasses.values()], [...new Set(features)].sort()),
    machine: { $schema, ...descriptionSchema },
    rules: { $schema, ...rewritesSchema },
    protocol: { $schema, ...protocolSchema },
  };
}

const pathPattern = String.raw`^(\.\.?[\\/]|/|[A-Za-z]:[\\/])|\.(ya?ml|[cm]?[jt]s)$`;

/** A bare name that is not built in is far likelier a slip than a package, which `pass:` can still name. */
function withBuiltIns(passes: readonly Pass[], features: readonly string[]): JsonSchema {
  const { step } = pipelineSchema.definitions as { step: JsonSchema & { properties: Record<string, JsonSchema> } };
  const { pass, include, when } = step.properties;
  const builtInPass = { $ref: "#/definitions/builtInPass" };
  const conditions = features.flatMap((feature) => [feature, `not ${feature}`]);
  const condition = { ...(when.items as JsonSchema), examples: conditions };
  const properties = {
    ...step.properties,
    pass: { description: pass.description, anyOf: [builtInPass, pass] },
    include: {
      description: include.description,
      anyOf: [...builtInPipelines(), { type: "string", pattern: pathPattern }],
    },
    when: { description: when.description, anyOf: [condition, { type: "array", items: condition }] },
  };
  const ownPass = { type: "string", pattern: `${pathPattern}|^@|#` };
  const mapping = { ...step, type: "object", properties, allOf: passes.map(optionsOf) };
  return {
    ...pipelineSchema,
    definitions: {
      step: { anyOf: [builtInPass, ownPass, mapping] },
      builtInPass: { anyOf: passes.map((each) => ({ const: each.name, description: describe(each) })) },
    },
  };
}

function describe({ name, summary = name, requires }: Pass): string {
  return `${summary}. It requires ${describeRequirement(requires)}.`;
}

function optionsOf({ name, options }: Pass): JsonSchema {
  return {
    if: { required: ["pass"], properties: { pass: { const: name } } },
    // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword.
    then: { properties: { options: { type: "object", additionalProperties: false, ...options } } },
  };
}

/** A file's opening comment describes it. */
function builtInPipelines(): JsonSchema[] {
  return Object.entries(readFolder("pipelines", /\.yaml$/)).map(([file, text]) => ({
    const: file.replace(/\.yaml$/, ""),
    description: /^# (?!yaml-language-server)(.*)/m.exec(text)?.[1] ?? "A whole pipeline, from C to machine code.",
  }));
}
