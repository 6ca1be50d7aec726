import type { NamedRegister, Position } from "@passloom/ir";
import type { Image } from "../constants/image.ts";
import type { FunctionBody, InitialPart } from "../syntax/tree.ts";
import { alignOf, type CType } from "../types/types.ts";
import { type Attribute, findAttribute, requestedAlign } from "./attributes.ts";

/** An object or a function, with all that its declarations have said. */
export class Entity {
  readonly kind = "entity";
  attributes: readonly Attribute[] = [];
  /** The name that `asm("name")` gives it for the linker. */
  assemblerName: string | null = null;
  /** This unit holds its storage or its code. */
  isDefined = false;
  isParameter = false;
  /** A parameter that is written as an array, and is a pointer. */
  wasArray = false;
  isRegister = false;
  /** For a parameter or a global variable, the register that `asm("name")` gives it. */
  register: NamedRegister | null = null;
  isInline = false;
  /** Some declaration makes the body of an inline function the external definition. */
  isExternallyDefined = false;
  /** Its type is a guess: it was called without a declaration. */
  isImplicit = false;
  isAddressTaken = false;
  isModified = false;
  /** Its block has ended, so all its uses are known. */
  isOutOfScope = false;
  /** How often it is named, and how many of those only assign to it. */
  mentions = 0;
  assignments = 0;
  initialiser: readonly InitialPart[] | null = null;
  /** The initial contents of a static object. */
  image: Image | null = null;
  body: FunctionBody | null = null;

  /** What the compiler makes up has the empty name. */
  constructor(
    readonly name: string,
    public type: CType,
    public position: Position,
    readonly storage: "automatic" | "static",
    public linkage: "none" | "internal" | "external" = "none",
  ) {}

  get align(): number {
    return requestedAlign(this.attributes) || alignOf(this.type);
  }

  get isInterrupt(): boolean {
    return this.has("interrupt") || this.has("interrupt_handler");
  }

  has(attribute: string): boolean {
    return findAttribute(this.attributes, attribute) !== undefined;
  }
}
