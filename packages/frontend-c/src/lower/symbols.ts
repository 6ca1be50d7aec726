import type { GlobalSymbol, Globals } from "@passloom/ir";
import type { Anchor } from "../constants/evaluate.ts";
import { type Image, imageOfString } from "../constants/image.ts";
import { findAttribute } from "../semantics/attributes.ts";
import type { Entity } from "../semantics/entity.ts";
import type { Translation } from "../semantics/translation.ts";
import type { StringLiteral } from "../syntax/tree.ts";
import { alignOf, hasQualifier, isComplete, sizeOf } from "../types/types.ts";
import { preferredAlign } from "./locals.ts";

/** Read-only data that has no name in the source. */
export interface Anonymous {
  readonly kind: "anonymous";
  readonly image: Image;
  readonly size: number;
}

/** Gives each static object, function and string its symbol, and remembers what each symbol stands for. */
export class Symbols {
  readonly origins = new Map<GlobalSymbol, Entity | Anonymous>();
  private readonly ofEntities = new Map<Entity, GlobalSymbol>();
  private readonly ofStrings = new Map<string, GlobalSymbol>();
  private localCount = 0;
  private constantCount = 0;

  constructor(
    private readonly unit: Translation,
    private readonly globals: Globals,
  ) {}

  of(anchor: Anchor): GlobalSymbol {
    return anchor.kind === "string" ? this.ofString(anchor) : (this.ofEntities.get(anchor) ?? this.declare(anchor));
  }

  constant(image: Image, size: number, align: number): GlobalSymbol {
    const symbol = this.globals.symbol(`.LC${this.constantCount++}`);
    symbol.linkage = "internal";
    symbol.align = align;
    this.origins.set(symbol, { kind: "anonymous", image, size });
    return symbol;
  }

  /** Equal strings share their storage. */
  private ofString(literal: StringLiteral): GlobalSymbol {
    const { type, units } = literal;
    const key = `${sizeOf(type.element)}:${units.join()}`;
    const symbol =
      this.ofStrings.get(key) ?? this.constant(imageOfString(this.unit, literal), sizeOf(type), alignOf(type));
    this.ofStrings.set(key, symbol);
    return symbol;
  }

  private declare(entity: Entity): GlobalSymbol {
    const own = entity.linkage === "none" ? `${entity.name || "literal"}.${this.localCount++}` : entity.name;
    const symbol = this.globals.symbol(entity.assemblerName ?? own);
    this.ofEntities.set(entity, symbol);
    // Assembler names can give two entities one symbol, which then belongs to the one that is defined.
    if (this.origins.has(symbol) && !entity.isDefined) return symbol;
    this.origins.set(symbol, entity);
    symbol.linkage = this.linkageOf(entity);
    symbol.section = findAttribute(entity.attributes, "section")?.text ?? this.threadSection(entity);
    // Nothing is assumed of who uses such a symbol, or of what such a function does.
    symbol.used = entity.has("used") || (entity.isDefined && (entity.has("noipa") || entity.has("externally_visible")));
    if (entity.isDefined || isComplete(entity.type)) symbol.align = entity.align;
    if (entity.isDefined && symbol.linkage !== "weak" && !symbol.section)
      symbol.align = preferredAlign(this.unit, entity.type, entity.align);
    return symbol;
  }

  /** The kernel swaps this section's contents at each switch. A constant is the same for every thread anyway. */
  private threadSection(entity: Entity): string | null {
    const isOwn = entity.has("thread_local") && !hasQualifier(entity.type, "const");
    return isOwn && !this.unit.target.macros.__STDC_NO_THREADS__ ? "thread_data" : null;
  }

  private linkageOf(entity: Entity): GlobalSymbol["linkage"] {
    if (entity.linkage !== "external") return entity.isDefined || entity.has("alias") ? "internal" : "external";
    const isCommon = this.unit.dialect.common && entity.isDefined && !entity.body && !entity.initialiser;
    if (isCommon || entity.has("weak") || this.unit.weakNames.has(entity.name)) return "weak";
    return entity.body && !entity.isExternallyDefined ? "inline" : "external";
  }
}
