/** Reads a description, what it extends and the options chosen, and lays each over those before it. */
import { fail, normalisePath, type SourceFile, suggestion } from "@passloom/ir";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { Entry } from "./entry.ts";
import { protocolSchema } from "./schema.ts";

/** Where `extends` looks. Each gives null if there is no such thing. */
export interface Library {
  shipped(name: string): SourceFile | null;
  read(path: string): SourceFile | null;
}

const deepest = 16;
let validate: ValidateFunction | undefined;

/** A mapping whose keys may come from several layers. */
export class Section {
  readonly entries = new Map<string, Entry>();

  constructor(
    readonly place: Entry,
    private readonly title: string,
  ) {}

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  need(key: string): Entry {
    return this.get(key) ?? this.place.fail(`'${this.title}' needs the key '${key}'`, `add '${key}:' here`);
  }

  /** The members of a list, or the values of a mapping. */
  all(key: string): Entry[] {
    return this.get(key)?.children ?? [];
  }
}

export class Layers {
  readonly root: Entry;
  readonly options: ReadonlyMap<string, Entry>;
  private readonly layers: Entry[];

  constructor(file: SourceFile, chosen: readonly string[], library: Library) {
    this.root = checked(file);
    this.layers = [this.root];
    for (let base = this.root.get("extends"); base; base = this.layers[0].get("extends")) {
      if (this.layers.length === deepest) base.fail("the descriptions extend one another without end");
      this.layers.unshift(checked(baseFile(base, library)));
    }
    this.options = this.section("options").entries;
    for (const name of chosen) {
      const hint = `its options are ${[...this.options.keys()].join(", ") || "none"}`;
      this.layers.push(
        this.options.get(name) ?? fail(`'${this.last("name")?.text}' has no option '${name}'`, null, hint),
      );
    }
  }

  last(key: string): Entry | undefined {
    return this.layers.findLast((layer) => layer.get(key))?.get(key);
  }

  /** A layer that gives null, or another `kind`, starts the section afresh. */
  section(key: string): Section {
    const section = new Section(this.last(key)?.key ?? this.root, key);
    for (const entry of this.layers.flatMap((layer) => layer.get(key) ?? [])) {
      const kind = key === "line" ? entry.get("kind") : undefined;
      if (!entry.isMapping || (kind && kind.text !== section.get("kind")?.text)) section.entries.clear();
      for (const child of entry.children) section.entries.set(child.name, child);
    }
    return section;
  }
}

function baseFile(base: Entry, library: Library): SourceFile {
  const { text } = base;
  const path = /^([\\/]|\w:)/.test(text) ? text : normalisePath(base.file.path.replace(/[^\\/]*$/, "") + text);
  return library.shipped(text) ?? library.read(path) ?? base.fail(`there is no protocol or file '${text}'`);
}

function checked(file: SourceFile): Entry {
  const { root, data } = Entry.read(file);
  validate ??= new Ajv({ allErrors: true, verbose: true, strict: false, validateSchema: false }).compile(
    protocolSchema,
  );
  if (validate(data)) return root;
  const errors = validate.errors ?? [];
  const isVersion = ({ instancePath }: ErrorObject): boolean => instancePath === "/version";
  return explain(root, errors.find(isVersion) ?? errors.find(({ params }) => params.additionalProperty) ?? errors[0]);
}

const typeNames: Readonly<Record<string, string>> = {
  ...{ array: "a list", boolean: "true or false", integer: "a whole number" },
  ...{ object: "a mapping", string: "text", null: "empty" },
};

function explain(root: Entry, error: ErrorObject): never {
  const { instancePath, keyword, params, parentSchema = {}, propertyName, message } = error;
  const path = instancePath.split("/").slice(1);
  const entry = path.reduce((parent, part) => parent.get(part.replace(/~1/g, "/").replace(/~0/g, "~")) ?? parent, root);
  const keyAt = (name: string): Entry => entry.get(name)?.key ?? entry;
  if (params.additionalProperty) {
    const [key, keys] = [params.additionalProperty, Object.keys(parentSchema.properties ?? {})];
    return keyAt(key).fail(`unknown key '${key}'`, suggestion(key, keys) ?? `the keys are ${keys.join(", ")}`);
  }
  if (params.missingProperty) return entry.fail(`the key '${params.missingProperty}' is missing`);
  if (propertyName !== undefined) return keyAt(propertyName).fail("this is not a name", parentSchema.description);
  const demands: Record<string, () => string> = {
    type: () =>
      `must be ${[params.type]
        .flat()
        .map((type) => typeNames[type])
        .join(" or ")}`,
    enum: () => `must be one of ${params.allowedValues.join(", ")}`,
    const: () => `must be ${params.allowedValue}`,
    pattern: () => "is not a name",
  };
  const subject = entry === root ? "a description" : entry.key ? `'${entry.name}'` : "this";
  return entry.fail(`${subject} ${demands[keyword]?.() ?? message}`, parentSchema.description);
}
