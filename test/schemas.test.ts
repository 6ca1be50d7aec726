import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { readFolder } from "../tools/build/files.ts";
import { editorSchemas } from "../tools/build/schemas.ts";

const schemas = await editorSchemas();
const ajv = new Ajv({ strict: false, schemas });
const faultsOf = (schema, text) => (ajv.validate(schema, parse(text)) ? null : ajv.errorsText());

/** As an editor finds it: by the file's own comment, or else by the workspace's settings. */
function schemaFor(path, text) {
  const settings = JSON.parse(readFolder(".vscode")["settings.json"])["yaml.schemas"];
  const matches = (glob) => new RegExp(`^${glob.replaceAll("*", "[^/]*")}$`).test(path);
  const named = /^# yaml-language-server: \$schema=(.*)/m.exec(text)?.[1];
  return /(\w+)\.schema\.json$/.exec(named ?? Object.keys(settings).find((it) => settings[it].some(matches)))?.[1];
}

test.each(["pipelines", "machines", "protocols", "examples", "test"])(
  "every YAML file in %s fits its schema",
  (folder) => {
    const files = Object.entries(readFolder(folder, /\.yaml$/));
    expect(files).not.toEqual([]);
    for (const [name, text] of files) {
      const schema = schemaFor(`${folder}/${name}`, text);
      expect(schema, `.vscode/settings.json gives ${name} no schema`).toBeDefined();
      expect(faultsOf(schema, text), name).toBeNull();
    }
  },
);

describe("the schema of a pipeline", () => {
  test.each([
    "./mine.ts",
    "'@scope/pass'",
    "{ pass: my-package, options: { any: 1 } }",
    "{ pass: unroll, options: { factor: 2 }, when: [pipelined, not my-feature] }",
    "{ repeat: { max: 2, steps: [gvn, { include: part.yaml }] } }",
  ])("takes %s", (step) => expect(faultsOf("pipeline", `steps: [${step}]`)).toBeNull());

  test.each([
    "gnv",
    "{ pass: unroll, options: { fatcor: 2 } }",
    "{ pass: regalloc, options: { allocator: greedy } }",
    "{ pass: gvn, options: { any: 1 } }",
    "{ include: back-edn }",
    "{ pass: gvn, include: back-end }",
    "{ repeat: { max: 2, steps: [gnv] } }",
  ])("refuses %s", (step) => expect(faultsOf("pipeline", `steps: [${step}]`)).not.toBeNull());
});

test.each([
  ["machine", "layout: { byteOrder: middle }"],
  ["rules", "rewrites: [{ name: a, before: b }]"],
  ["protocol", "name: p\nline: { kind: smoke }"],
])("the schema of a %s refuses a fault", (schema, text) => expect(faultsOf(schema, text)).not.toBeNull());
