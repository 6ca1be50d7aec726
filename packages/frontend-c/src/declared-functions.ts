import type { Diagnostics, Signature, SourceUnit, Target } from "@passloom/ir";
import { signatureOf } from "./lower/signatures.ts";
import { Preprocessor } from "./preprocess/preprocessor.ts";
import { environmentOf } from "./settings/environment.ts";
import { parseTranslationUnit } from "./syntax/declarations.ts";
import { Parser } from "./syntax/parser.ts";
import { describe, spellType } from "./types/describe.ts";
import { isComplete } from "./types/types.ts";

export interface DeclaredFunction {
  /** Its declaration, as C spells it. */
  readonly title: string;
  readonly signature: Signature;
  readonly parameterTypes: readonly string[];
  readonly resultType: string;
}

/** The functions that the file itself declares, whether or not it defines them. */
export function declaredFunctions(source: SourceUnit, target: Target, diagnostics: Diagnostics): DeclaredFunction[] {
  const environment = environmentOf(target, source.settings.flags, diagnostics);
  const parser = new Parser(new Preprocessor(source, environment), environment);
  parseTranslationUnit(parser);
  diagnostics.throwIfFailed();
  const functions = parser.statics.flatMap(({ name, type, position, isImplicit }) => {
    if (type.kind !== "function" || isImplicit || position.file.path !== source.file.path) return [];
    const parameters = type.parameters ?? [];
    const unknown = [...parameters, type.result].find((it) => it.kind !== "void" && !isComplete(it));
    if (unknown) {
      diagnostics.error(`'${name}' passes the incomplete type ${describe(unknown)}`, position);
      return [];
    }
    return {
      title: spellType(type, name),
      signature: signatureOf(
        environment,
        type,
        parameters.map((it) => ({ type: it })),
      ),
      parameterTypes: parameters.map((it) => spellType(it, "")),
      resultType: spellType(type.result, ""),
    };
  });
  diagnostics.throwIfFailed();
  return functions;
}
