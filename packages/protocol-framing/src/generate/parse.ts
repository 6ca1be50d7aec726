/** Code that reads a frame's header into the struct of fields. */
import type { Code } from "../code/code.ts";
import { type Cell, Cursor, type Instance, type Pointer } from "../code/places.ts";
import type { Program, Routine } from "../code/program.ts";
import type { Struct } from "../code/records.ts";
import { all, not, type Operand, type Term } from "../code/term.ts";
import { ones } from "../crc.ts";
import type { Expression } from "../procedure.ts";
import { fieldsOf, type Item, type Pattern, type Slice, type Tag, type Variant } from "../protocol.ts";
import { evaluate } from "./expressions.ts";
import { fieldCell } from "./fields.ts";
import { causeNumber } from "./receiver.ts";

export function defineParse(program: Program, struct: Struct): Routine {
  const { shortest, longest, header } = program.protocol;
  const heading = {
    parameters: { fields: struct, frame: "input", length: "size" },
    result: "size",
    note: "Reads the header of a frame that has no check bytes. Gives 0, or the cause for which it must be dropped.",
  } as const;
  return program.routine("parse", heading, (code) => {
    const [fields, frame, length] = [code.struct("fields"), code.bytes("frame"), code.number("length")];
    fields.clear();
    if (shortest > 0) code.if(length.lt(shortest), () => code.return(causeNumber("too_short")));
    code.if(length.gt(longest), () => code.return(causeNumber("too_long")));
    const [at, remaining] = [new Cursor("at", frame), code.let("remaining", length, "word")];
    new Parser(code, fields, at, remaining).items(header);
    fields.cell("data_start").set(at.distanceFrom(frame));
    fields.cell("data_length").set(remaining);
  });
}

class Parser {
  constructor(
    private readonly code: Code,
    private readonly fields: Instance,
    private readonly at: Cursor,
    private readonly remaining: Cell,
  ) {}

  items(items: readonly Item[]): void {
    for (const item of items) this.item(item);
  }

  private item(item: Item): void {
    const { code, fields, at, remaining } = this;
    switch (item.kind) {
      case "bits":
        this.demand(item.pattern, at);
        this.take(item.pattern);
        break;
      case "trailer":
        this.demand(item.pattern, at.plus(remaining.minus(item.pattern.bytes.length)));
        remaining.subtract(item.pattern.bytes.length);
        this.extract(item.pattern, at.plus(remaining), 0);
        break;
      case "require":
        code.if(not(this.value(item.condition)), () => code.return(item.cause));
        break;
      case "choice":
        code.cases(
          item.variants.map((variant) => this.caseOf(variant)),
          () => code.return(item.cause),
        );
        break;
      case "repeat": {
        const count = fields.cell(item.count.name);
        code.while(all(count.lt(item.most), this.fits(item.pattern)), () => {
          this.take(item.pattern, count);
          count.add(1);
        });
        break;
      }
      default:
        this.tagged(item.tags);
    }
  }

  private caseOf({ condition, pattern, choice, number, items }: Variant): [Term, () => void] {
    const body = (): void => {
      this.fields.cell(choice.name).set(number);
      this.take(pattern);
      this.items(items);
    };
    return [condition ? all(this.value(condition), this.fits(pattern)) : this.fits(pattern), body];
  }

  /** Entries of a tag, a length and a value. Unknown ones are passed over, and one that is cut short ends the list. */
  private tagged(tags: readonly Tag[]): void {
    const { code, fields, at, remaining } = this;
    const caseOf = (found: Term, { tag, present, value }: Tag): [Term, () => void] => [
      value.kind === "bits" ? all(found.eq(tag), this.fits(value.pattern)) : found.eq(tag),
      () => {
        fields.cell(present.name).set(1);
        if (value.kind === "bits") this.take(value.pattern);
        else this.item(value);
      },
    ];
    code.while(all(remaining.ge(2), at.at(1).le(remaining.minus(2))), () => {
      const [found, size] = [at.take("tag"), at.take("size")];
      const after = code.let("after", remaining.minus(2).minus(size));
      remaining.set(size);
      code.cases(tags.map((tag) => caseOf(found, tag)));
      at.advance(remaining);
      remaining.set(after);
    });
  }

  private demand(pattern: Pattern, start: Pointer): void {
    const { code, remaining } = this;
    code.if(remaining.lt(pattern.bytes.length), () => code.return(causeNumber("too_short")));
    code.if(not(all(...fixedBitsOf(pattern, start))), () => code.return(causeNumber("bad_header")));
  }

  private fits(pattern: Pattern): Term {
    const size = pattern.bytes.length;
    return all(...(size > 0 ? [this.remaining.ge(size)] : []), ...fixedBitsOf(pattern, this.at));
  }

  private take(pattern: Pattern, index: Operand = 0): void {
    const size = pattern.bytes.length;
    if (size === 0) return;
    this.extract(pattern, this.at, index);
    this.at.advance(size);
    this.remaining.subtract(size);
  }

  private extract(pattern: Pattern, start: Pointer, index: Operand): void {
    for (const field of fieldsOf(pattern)) {
      const cell = fieldCell(this.fields, field, index);
      const partOf = ({ byte, low, width, shift }: Slice): Term => {
        const shifted = start.at(byte).shr(low);
        return (low + width < 8 ? shifted.and(ones(width)) : shifted).as(cell.width).shl(shift);
      };
      const parts = pattern.slices.filter((slice) => slice.field === field).map(partOf);
      cell.set(parts.reduce((sum, part) => sum.or(part)));
    }
  }

  private value(expression: Expression): Term {
    return evaluate(this.code, expression, ({ space, name, count }) =>
      space === "given" ? { value: this.remaining } : { array: this.fields.array(name), count },
    );
  }
}

function fixedBitsOf({ bytes }: Pattern, start: Pointer): Term[] {
  return bytes.flatMap(({ mask, value }, index) =>
    mask === 0 ? [] : (mask === 0xff ? start.at(index) : start.at(index).and(mask)).eq(value),
  );
}
