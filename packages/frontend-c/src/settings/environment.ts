import type { Diagnostics, Target } from "@passloom/ir";
import { DataModel } from "../types/data-model.ts";
import { type Dialect, dialectOf } from "./dialect.ts";
import { Reporter } from "./reporter.ts";

/** What every part of the front end knows about one compilation. */
export interface Environment {
  readonly target: Target;
  readonly types: DataModel;
  readonly dialect: Dialect;
  readonly report: Reporter;
}

export function environmentOf(target: Target, flags: readonly string[], diagnostics: Diagnostics): Environment {
  const dialect = dialectOf(flags);
  const types = new DataModel(target.layout, dialect.charIsSigned ?? target.layout.charIsSigned);
  // Implicit declarations are good C89.
  const defaults = dialect.version === 0 && !flags.includes("-Wall") ? ["-Wno-implicit"] : [];
  return { target, types, dialect, report: new Reporter(diagnostics, [...defaults, ...flags]) };
}
