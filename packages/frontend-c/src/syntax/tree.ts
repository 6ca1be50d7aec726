/**
 * The checked tree that the parser builds and lowering reads. Every conversion is spelled out, operators are the IR's,
 * and whatever was constant has been folded.
 */
import type { Constant, Opcode, Position } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import type { ArrayType, BitField, CType, Field, FunctionType, ScalarType } from "../types/types.ts";

type Node<Kind extends string, Parts> = Readonly<{ kind: Kind; position: Position } & Parts>;
type Typed<Kind extends string, Parts, Result = CType> = Node<Kind, { type: Result } & Parts>;

export type ConstantExpression = Typed<"constant", { value: Constant }, ScalarType>;
/** `units` lack the final zero. */
export type StringLiteral = Typed<"string", { units: readonly number[] }, ArrayType>;
export type Unary = Typed<"unary", { op: Opcode; operand: Expression }, ScalarType>;
export type Binary = Typed<
  "binary",
  { op: Opcode; left: Expression; right: Expression; noOverflow: boolean },
  ScalarType
>;
export type Logical = Typed<"logical", { op: "&&" | "||"; left: Expression; right: Expression }, ScalarType>;
export type Conditional = Typed<"conditional", { test: Expression; ifTrue: Expression; ifFalse: Expression }>;
export type Call = Typed<"call", { callee: Expression; arguments: readonly Expression[]; signature: FunctionType }>;
/** Stands for a value that an enclosing `let` or `assign` has computed. */
export type Temporary = Typed<"temporary", object>;
/** In `value`, `old` is what the target held. A postfix `++` yields that. */
export type Assignment = Typed<
  "assign",
  { target: Expression; value: Expression; old: Temporary | null; yieldsOld: boolean }
>;
/** An IR operation that C reaches only through a built-in function. `vanext` points to the type that it fetches. */
export type Intrinsic = Typed<
  "intrinsic",
  { op: "vastart" | "vanext" | "alloca" | "clear" | "unreachable"; operands: readonly Expression[] }
>;

/** An lvalue that stands where a value is needed is read. */
export type Expression =
  | ConstantExpression
  | StringLiteral
  | Typed<"name", { entity: Entity }>
  | Typed<"compound-literal", { entity: Entity }>
  | Typed<"dereference", { operand: Expression }>
  | Typed<"member", { operand: Expression; field: Field }>
  | Typed<"address", { operand: Expression }>
  /** Changes the type and no bit, or discards the value. */
  | Typed<"cast", { operand: Expression }>
  | Unary
  | Binary
  | Logical
  | Conditional
  | Call
  | Assignment
  | Temporary
  | Intrinsic
  | Typed<"let", { temporary: Temporary; value: Expression; body: Expression }>
  /** `__builtin_constant_p` of something that the rest of the function may yet show to be constant. */
  | Typed<"constancy", { operand: Expression }, ScalarType>
  | Typed<"sequence", { effects: readonly Expression[]; value: Expression }>
  | Typed<"statements", { body: Block; value: Expression | null }>;

/** One scalar, string or whole struct of an initialiser. A later part overrides an earlier one. */
export interface InitialPart {
  readonly offset: number;
  readonly type: CType;
  readonly bits: BitField | null;
  readonly value: Expression;
}

/** A place that control can go to, named or not. */
export interface Label {
  readonly name: string;
  /** Where it is defined, or else first used. */
  position: Position;
  isDefined: boolean;
  isUsed: boolean;
  cleanups: Cleanup | null;
}

/**
 * What control must mind on its way in or out of a scope. Those in force form a list, innermost first.
 * - `call`: what the attribute `cleanup` asks for.
 * - `array`: a variable-length array to free, unless `alloca` is called in its scope and that space must last.
 * - `expression`: a statement expression. As with an array, no jump may enter it.
 */
export type Cleanup = { readonly outer: Cleanup | null } & (
  | { readonly kind: "call"; readonly call: Expression }
  | { readonly kind: "array"; readonly entity: Entity; keepsStack: boolean }
  | { readonly kind: "expression" }
);

/** Leaving the block runs the cleanups from `inner` up to `outer`. */
export type Block = Node<"block", { body: readonly Statement[]; inner: Cleanup | null; outer: Cleanup | null }>;
export type If = Node<"if", { arms: readonly { test: Expression; body: Statement }[]; otherwise: Statement | null }>;
export type Loop = Node<
  "loop",
  { test: Expression | null; testsFirst: boolean; step: Expression | null; body: Statement; next: Label; exit: Label }
>;

export interface Case {
  readonly low: bigint;
  readonly high: bigint;
  readonly position: Position;
  readonly label: Label;
}

/** `cases` are in ascending order. */
export type Switch = Node<
  "switch",
  { value: Expression; cases: readonly Case[]; otherwise: Label; body: Statement; exit: Label }
>;

export interface AssemblyOperand {
  readonly constraint: string;
  readonly value: Expression;
  /** It is passed by its address. */
  readonly inMemory: boolean;
  /** The register that a `register` variable was given by name. */
  readonly register?: string;
}

export type Assembly = Node<
  "asm",
  {
    template: string;
    outputs: readonly AssemblyOperand[];
    inputs: readonly AssemblyOperand[];
    clobbers: readonly string[];
  }
>;

export type Statement =
  | Block
  | If
  | Loop
  | Switch
  | Assembly
  | Node<"expression", { value: Expression }>
  | Node<"declare", { entity: Entity }>
  | Node<"label", { label: Label }>
  | Node<"goto", { label: Label; cleanups: Cleanup | null }>
  | Node<"computed-goto", { target: Expression; cleanups: Cleanup | null }>
  | Node<"return", { value: Expression | null; cleanups: Cleanup | null }>;

export interface FunctionBody {
  /** As they arrive. The body of an old-style definition begins by converting them to their declared types. */
  readonly parameters: readonly Entity[];
  readonly block: Block;
  readonly end: Position;
  /** `&&label` is its index here, plus one. */
  readonly addressedLabels: readonly Label[];
  readonly callsSetjmp: boolean;
}
