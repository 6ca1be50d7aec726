/** Reads a header's layout, and defines its fields, variants and causes as it meets them. */
import { suggestion } from "@passloom/ir";
import type { Expression } from "../procedure.ts";
import {
  commonCauses,
  type Field,
  fieldsOf,
  type Item,
  type Pattern,
  type Repeat,
  type Tag,
  type Variant,
} from "../protocol.ts";
import type { Entry } from "./entry.ts";
import { readExpression, readNumber } from "./expressions.ts";
import type { Section } from "./layers.ts";
import { readPattern } from "./pattern.ts";
import { type Blamed, given, type Scope } from "./scope.ts";

const deepest = 16;
const mostItems = 2000;

/** The key that makes each kind of item, and the others that it may have. */
const shapes: Readonly<Record<string, readonly string[]>> = {
  ...{ part: [], choose: ["from", "otherwise"], require: ["otherwise"] },
  ...{ trailer: [], repeat: ["count", "most"], tags: [] },
};

export class HeaderReader {
  readonly fields: Field[] = [];
  readonly variants: Variant[] = [];
  readonly causes: string[] = [];
  private itemCount = 0;

  constructor(
    private readonly scope: Scope,
    private readonly parts: Section,
  ) {
    for (const name of commonCauses) this.cause(name, parts.place);
  }

  items(list: Entry | undefined, parent: Variant | null = null, depth = 0): Item[] {
    if (list && depth > deepest) list.fail("the header is nested too deeply", "a part cannot contain itself");
    return (list?.children ?? []).flatMap((entry) => this.item(entry, parent, depth + 1));
  }

  private item(entry: Entry, parent: Variant | null, depth: number): Item | Item[] {
    if (++this.itemCount > mostItems) entry.fail("the header has too many items");
    if (!entry.isMapping) return { kind: "bits", pattern: this.pattern(entry) };
    const head = entry.children.find(({ name }) => Object.hasOwn(shapes, name));
    if (!head) return entry.fail(`an item is a pattern, or has one of ${Object.keys(shapes).join(", ")}`);
    const stranger = entry.children.find(({ name }) => name !== head.name && !shapes[head.name].includes(name));
    stranger?.key?.fail(`'${stranger.name}' does not go with '${head.name}'`, "start each item with '- '");
    const otherwise = entry.get("otherwise");
    const cause = this.cause(otherwise?.text ?? "bad_header", otherwise ?? entry);
    switch (head.name) {
      case "part": {
        const hint = suggestion(head.text, this.parts.entries.keys());
        return this.items(
          this.parts.get(head.text) ?? head.fail(`there is no part '${head.text}'`, hint),
          parent,
          depth,
        );
      }
      case "choose": {
        const field = this.field(head.text, 16, null, head);
        const variants = (entry.get("from") as Entry).children.map((each) => this.variant(each, field, parent, depth));
        return { kind: "choice", field, variants, cause };
      }
      case "require":
        return { kind: "require", condition: this.condition(head), cause };
      case "trailer":
        return { kind: "trailer", pattern: this.pattern(head) };
      case "repeat":
        return this.repeat(entry);
      default:
        return { kind: "tags", tags: head.children.map((each) => this.tag(each)) };
    }
  }

  private variant(entry: Entry, choice: Field, parent: Variant | null, depth: number): Variant {
    const [bits, test] = entry.isMapping ? [entry.get("bits"), entry.get("if")] : [entry, undefined];
    const condition = test ? this.condition(test) : null;
    const pattern = bits ? this.pattern(bits) : { bytes: [], slices: [] };
    const [name, number, items] = [entry.name, this.variants.length + 1, [] as Item[]];
    const variant = { name, number, choice, parent, condition, pattern, items };
    this.variants.push(variant);
    this.scope.define(name, { kind: "variant", number, variant }, entry.key as Entry);
    items.push(...this.items(entry.get("items"), variant, depth));
    return variant;
  }

  private repeat(entry: Entry): Repeat {
    const [bits, counter, limit] = ["repeat", "count", "most"].map((key) => entry.get(key) as Entry);
    const most = readNumber(limit, this.scope, 1, 1024);
    const [count, pattern] = [this.field(counter.text, 16, null, counter), this.pattern(bits, most)];
    if (pattern.bytes.length === 0) bits.fail("what repeats must have at least a byte");
    return { kind: "repeat", pattern, count, most };
  }

  private tag(entry: Entry): Tag {
    const value = entry.isMapping ? this.repeat(entry) : ({ kind: "bits", pattern: this.pattern(entry) } as const);
    const [first] = fieldsOf(value.pattern);
    if (!first) entry.fail("a tag's value must have a field");
    if (value.pattern.bytes.length * ("most" in value ? value.most : 1) > 0xff)
      entry.fail("a tag's value has at most 255 bytes");
    const tag = readNumber(entry.key as Entry, this.scope, 0, 0xff);
    return { tag, present: this.field(`has_${first.name}`, 1, null, entry), value };
  }

  private condition(entry: Entry): Expression {
    return readExpression(entry, this.scope.giving(given("remaining")));
  }

  private pattern(entry: Entry, count: number | null = null): Pattern {
    return readPattern(entry, (name, bits, blamed) => this.field(name, bits, count, blamed));
  }

  /** Variants may share a field, which is then as wide as the widest needs. */
  private field(name: string, bits: number, count: number | null, blamed: Blamed): Field {
    if (bits > 32) blamed.fail(`'${name}' has ${bits} bits, and a field has at most 32`);
    const known = this.scope.find(name);
    if (known?.kind === "field" && known.field.count === count) {
      known.field.bits = Math.max(known.field.bits, bits);
      return known.field;
    }
    const field = { name, bits, count };
    this.scope.define(name, { kind: "field", field }, blamed);
    this.fields.push(field);
    return field;
  }

  private cause(name: string, blamed: Blamed): number {
    if (!this.causes.includes(name)) this.scope.define(name, { kind: "cause", number: this.causes.push(name) }, blamed);
    return this.causes.indexOf(name) + 1;
  }
}
