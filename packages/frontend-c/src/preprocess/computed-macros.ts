import { isBuiltinName } from "../builtins/names.ts";
import { isKnownAttribute } from "../semantics/attributes.ts";
import { tokenize } from "./lexer.ts";
import type { Macro } from "./macro.ts";
import { runPragma } from "./pragmas.ts";
import type { Preprocessor } from "./preprocessor.ts";
import { quote, spell, type Token, tokenAt, unquote } from "./token.ts";

type Compute = (use: Token, argument: readonly Token[]) => string | number | boolean | Token | null;

/** The macros whose expansion is worked out at each use. */
export function computedMacros(preprocessor: Preprocessor): Macro[] {
  const { expander, files, headers, report } = preprocessor;
  let counter = 0;

  const hasInclude = (use: Token, argument: readonly Token[], isNext: boolean): boolean => {
    const spelling = spell(argument[0]?.text === "<" ? argument : expander.expandAll(argument, use));
    return headers.find(spelling, preprocessor.file.header, isNext) !== null;
  };
  const pragma: Compute = (use, argument) => {
    const [literal, extra] = expander.expandAll(argument, use);
    if (literal?.kind === "string" && !extra) {
      return runPragma(preprocessor, use, tokenize(unquote(literal.text), preprocessor));
    }
    report.error("_Pragma takes one string literal", use);
    return null;
  };

  return [
    computed("__LINE__", null, (use) => use.line),
    computed("__FILE__", null, (use) => use.file.path),
    computed("__FILE_NAME__", null, (use) => use.file.path.replace(/.*[\\/]/, "")),
    computed("__BASE_FILE__", null, () => files[0].header.file.path),
    computed("__INCLUDE_LEVEL__", null, () => files.length - 1),
    computed("__COUNTER__", null, () => counter++),
    computed("__has_include", ["header"], (use, argument) => hasInclude(use, argument, false)),
    computed("__has_include_next", ["header"], (use, argument) => hasInclude(use, argument, true)),
    computed("__has_attribute", ["name"], (_, argument) => isKnownAttribute(spell(argument))),
    computed("__has_builtin", ["name"], (_, argument) => isBuiltinName(spell(argument))),
    computed("_Pragma", ["text"], pragma),
  ];
}

function computed(name: string, parameters: string[] | null, value: Compute): Macro {
  const compute = (use: Token, argument: readonly Token[]): Token[] => {
    const result = value(use, argument);
    if (typeof result === "object") return result ? [result] : [];
    const isString = typeof result === "string";
    return [tokenAt(isString ? "string" : "number", isString ? quote(result) : `${Number(result)}`, use).copyTo(use)];
  };
  return { name, parameters, variadic: false, body: [], compute, active: false };
}
