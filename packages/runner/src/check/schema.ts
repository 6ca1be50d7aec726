import type { JsonSchema } from "@passloom/ir";

/** A pipeline file, once it has passed {@link pipelineSchema}. */
export interface WrittenPipeline {
  readonly name?: string;
  readonly goal?: "speed" | "size";
  readonly steps: readonly WrittenStep[];
}

export type WrittenStep = string | ({ readonly when?: string | readonly string[] } & WrittenAction);

type WrittenAction =
  | { readonly pass: string; readonly options?: object }
  | { readonly include: string }
  | { readonly repeat: { readonly max: number; readonly steps: readonly WrittenStep[] } };

const name = { type: "string", minLength: 1 };
const steps = { type: "array", items: { $ref: "#/definitions/step" } };
const condition = { type: "string", pattern: "^(not )?[^ ]+$" };

export const pipelineSchema: JsonSchema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Passloom pipeline",
  type: "object",
  required: ["steps"],
  additionalProperties: false,
  properties: {
    version: { const: 1, description: "The version of this format. Without it, 1." },
    name: { type: ["string", "number"], description: "For messages. Without it, the file's name." },
    description: { type: "string" },
    goal: { enum: ["speed", "size"], description: "What passes save where the two conflict. Without it, speed." },
    steps,
  },
  definitions: {
    step: {
      type: ["string", "object"],
      minLength: 1,
      additionalProperties: false,
      properties: {
        pass: { ...name, description: "A built-in pass, a file such as ./my-pass.ts, or an npm package." },
        options: { type: "object", description: "The pass's options. `passloom passes` lists them." },
        include: { ...name, description: "A relative path, or the name of a built-in pipeline or part." },
        repeat: {
          description: "Runs the steps until they change nothing, at most `max` times.",
          type: "object",
          required: ["max", "steps"],
          additionalProperties: false,
          properties: { max: { type: "integer", minimum: 1, maximum: 1000 }, steps },
        },
        when: {
          description: "A feature that the machine must have, `not` and one that it must lack, or a list of these.",
          ...condition,
          type: ["string", "array"],
          items: condition,
        },
      },
      dependencies: { options: ["pass"] },
      if: { type: "object" },
      // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword.
      then: { oneOf: [{ required: ["pass"] }, { required: ["include"] }, { required: ["repeat"] }] },
    },
  },
};
