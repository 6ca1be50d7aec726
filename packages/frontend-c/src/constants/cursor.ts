/** Follows C's rules for which subobject each value of an initialiser belongs to. */
import { type Position, suggestion } from "@passloom/ir";
import type { Expression } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { sizeOf } from "../types/types.ts";
import type { Initialiser, Subobject } from "./initialiser.ts";

interface Level {
  object: Subobject;
  index: number;
}

/** The current object inside one pair of braces. Levels below the first are those whose braces were left out. */
export class Cursor {
  private readonly levels: Level[];

  constructor(
    private readonly whole: Initialiser,
    object: Subobject,
  ) {
    this.levels = [{ object, index: 0 }];
  }

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  /** The subobject that comes next, or null if the braces are full. */
  current(): Subobject | null {
    while (this.level.index >= this.count(this.level)) {
      if (this.levels.length === 1) return null;
      this.levels.pop();
      this.advance();
    }
    const { object, index } = this.level;
    const { type, offset } = object;
    if (type === this.whole.type) this.whole.length = Math.max(this.whole.length, index + 1);
    if (type.kind === "array") return { type: type.element, offset: offset + index * sizeOf(type.element), bits: null };
    if (type.kind !== "record") return object;
    if (type.record.keyword === "union") this.whole.choose(object, index);
    const field = type.record.fields[index];
    return { type: field.type, offset: offset + field.offset, bits: field.bits };
  }

  advance(): void {
    const { level } = this;
    const { type } = level.object;
    level.index =
      type.kind === "record" && type.record.keyword === "union" ? type.record.fields.length : level.index + 1;
  }

  /** Descends to the first subobject that the value can initialise. */
  objectFor(value: Expression): Subobject | null {
    const [outermost] = this.levels;
    // A string may stand in braces of its own.
    if (this.levels.length === 1 && outermost.index === 0 && value.kind === "string") {
      if (outermost.object.type.kind === "array" && this.whole.fills(outermost.object, value)) {
        outermost.index = Number.MAX_SAFE_INTEGER;
        return outermost.object;
      }
    }
    const object = this.current();
    if (!object || this.whole.fills(object, value)) return object;
    if (sizeOf(object.type) === 0 && this.count({ object, index: 0 }) === 0) return null;
    this.levels.push({ object, index: 0 });
    return this.objectFor(value);
  }

  /** Makes ready for a designator: the first of a list starts again from the braces, and the others go deeper. */
  designate(isFirst: boolean): void {
    const object = isFirst ? null : this.current();
    if (object) this.levels.push({ object, index: 0 });
    else this.levels.length = 1;
  }

  selectMember(name: string, position: Position): void {
    const { type } = this.level.object;
    const members = type.kind === "record" ? type.record.members : null;
    const field = members?.get(name);
    if (!field || type.kind !== "record") {
      const hint = suggestion(name, members?.keys() ?? []);
      this.whole.unit.report.abandon(`${describe(type)} has no member '${name}'`, position, hint);
    } else {
      this.level.index = type.record.fields.indexOf(field);
      if (field.name) return;
      this.designate(false);
      this.selectMember(name, position);
    }
  }

  /** Moves to the first element of a range. Returns what finishes the range once that element is initialised. */
  selectElements(first: number, last: number, position: Position): () => void {
    const { level, whole } = this;
    const { type } = level.object;
    if (type.kind !== "array") return whole.unit.report.abandon(`${describe(type)} is not an array`, position);
    const step = sizeOf(type.element);
    if (first < 0 || last < first || last >= this.count(level) || last * step >= whole.unit.types.largestObject) {
      whole.unit.report.abandon(`the index is outside ${describe(type)}`, position);
    }
    level.index = first;
    const mark = whole.progress;
    return () => {
      level.index = last;
      for (const inner of this.levels.slice(this.levels.indexOf(level) + 1)) {
        inner.object = { ...inner.object, offset: inner.object.offset + (last - first) * step };
      }
      if (type === whole.type) whole.length = Math.max(whole.length, last + 1);
      whole.repeat(mark, last - first, step, position);
    };
  }

  private count({ object: { type } }: Level): number {
    if (type.kind === "array") return type.length ?? Number.MAX_SAFE_INTEGER;
    return type.kind === "record" ? type.record.fields.length : 1;
  }
}
