import type { Position, Target } from "@passloom/ir";
import type { Dialect } from "../settings/dialect.ts";
import type { Environment } from "../settings/environment.ts";
import type { Reporter } from "../settings/reporter.ts";
import type { ConstantExpression, Expression } from "../syntax/tree.ts";
import type { DataModel } from "../types/data-model.ts";
import type { CType, IntegerType, RecordType } from "../types/types.ts";
import type { Entity } from "./entity.ts";
import type { FunctionState } from "./function-state.ts";
import { Scopes } from "./scopes.ts";

/** What an ordinary identifier stands for. A `faulty` one has been reported already. */
export type Meaning =
  | Entity
  | ConstantExpression
  | { readonly kind: "typedef"; readonly type: CType; readonly position: Position }
  | { readonly kind: "faulty"; readonly position: Position };

/** All that is known about the translation unit so far. */
export class Translation implements Environment {
  readonly target: Target;
  readonly types: DataModel;
  readonly dialect: Dialect;
  readonly report: Reporter;
  readonly names = new Scopes<Meaning>();
  readonly tags = new Scopes<RecordType | IntegerType>();
  /** The entities that have linkage, whether or not they are in scope. */
  readonly linked = new Map<string, Entity>();
  /** Every function and static object, in order of first declaration. */
  readonly statics: Entity[] = [];
  readonly assembly: string[] = [];
  /** The names in `#pragma weak`. */
  readonly weakNames = new Set<string>();
  /** Null outside a function's body. */
  function: FunctionState | null = null;
  /** Assignments to the sizes of the variable-length arrays just read, for whoever reads the type to run. */
  pendingSizes: Expression[] = [];

  constructor({ target, types, dialect, report }: Environment) {
    this.target = target;
    this.types = types;
    this.dialect = dialect;
    this.report = report;
    const position = { file: { path: "<built-in>", text: "" }, line: 1, column: 1 };
    this.names.declare("__builtin_va_list", { kind: "typedef", type: types.voidPointer, position });
  }
}
