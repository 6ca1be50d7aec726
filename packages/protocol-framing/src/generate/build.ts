/** Code that makes a frame from the struct of fields and some data: the reverse of parsing. */
import { Cursor, type Instance } from "../code/places.ts";
import type { Program, Routine } from "../code/program.ts";
import type { Struct } from "../code/records.ts";
import { all, type Operand, type Term } from "../code/term.ts";
import { ones } from "../crc.ts";
import type { Item, Pattern, Slice, Variant } from "../protocol.ts";
import { fieldCell } from "./fields.ts";

export function defineBuild(program: Program, struct: Struct): Routine {
  const { header } = program.protocol;
  const heading = {
    parameters: { fields: struct, data: "input", count: "size", frame: "output" },
    result: "size",
    note: "Writes a frame with this header and data, and gives its length. A choice that is 0 takes its first variant.",
  } as const;
  return program.routine("build", heading, (code) => {
    const frame = code.bytes("frame");
    const out = new Cursor("out", frame);
    const writer = new Writer(code.struct("fields"), out);
    writer.header(header);
    code.forBytes(code.bytes("data"), code.number("count"), (byte) => out.put(byte));
    writer.trailers(header);
    code.return(out.distanceFrom(frame));
  });
}

class Writer {
  constructor(
    private readonly fields: Instance,
    private readonly out: Cursor,
  ) {}

  header(items: readonly Item[]): void {
    for (const item of items) this.item(item);
  }

  /** The first that is parsed stands last. */
  trailers(items: readonly Item[]): void {
    for (const item of items.filter(hasTrailer).reverse()) {
      if (item.kind === "trailer") this.pattern(item.pattern);
      if (item.kind === "choice") this.choose(item.variants, (variant) => this.trailers(variant.items));
    }
  }

  private item(item: Item): void {
    const { fields, out } = this;
    const { code } = out;
    if (item.kind === "bits") this.pattern(item.pattern);
    if (item.kind === "choice") {
      this.choose(item.variants, ({ pattern, items }) => {
        this.pattern(pattern);
        this.header(items);
      });
    }
    if (item.kind === "repeat") {
      const index = code.let("index", 0);
      code.while(all(index.lt(fields.cell(item.count.name)), index.lt(item.most)), () => {
        this.pattern(item.pattern, index);
        index.add(1);
      });
    }
    for (const { tag, present, value } of item.kind === "tags" ? item.tags : []) {
      code.if(fields.cell(present.name), () => {
        out.put(tag);
        const size = new Cursor("size", out);
        out.advance(1);
        this.item(value);
        size.at(0).set(out.distanceFrom(size).minus(1));
      });
    }
  }

  private choose([first, ...others]: readonly Variant[], write: (variant: Variant) => void): void {
    const chosen = this.fields.cell(first.choice.name);
    const cases = others.map((variant) => [chosen.eq(variant.number), () => write(variant)] as const);
    this.out.code.cases(cases, () => write(first));
  }

  private pattern({ bytes, slices }: Pattern, index: Operand = 0): void {
    for (const [byte, { mask, value }] of bytes.entries()) {
      const isFree = (slice: Slice): boolean => slice.byte === byte && ((mask >> slice.low) & 1) === 0;
      const partOf = ({ field, shift, width, low }: Slice): Term =>
        fieldCell(this.fields, field, index).shr(shift).and(ones(width)).shl(low);
      const parts = slices.filter(isFree).map(partOf);
      this.out.put(parts.length > 0 ? parts.reduce((sum, part) => sum.or(part)).or(value) : value);
    }
  }
}

function hasTrailer(item: Item): boolean {
  return item.kind === "trailer" || (item.kind === "choice" && item.variants.some((it) => it.items.some(hasTrailer)));
}
