/**
 * Preprocesses, parses and checks C, and lowers it to the IR. Scalars whose address is never taken become variables,
 * which `ssa` then promotes; everything else lives in memory.
 */
import { defineUnitPass, fail, type Module, type SourceUnit, stateWith, type UnitPass } from "@passloom/ir";
import { lowerUnit } from "./lower/unit.ts";
import { Preprocessor } from "./preprocess/preprocessor.ts";
import { environmentOf } from "./settings/environment.ts";
import { parseTranslationUnit } from "./syntax/declarations.ts";
import { Parser } from "./syntax/parser.ts";

export const parseC: UnitPass<unknown, SourceUnit> = defineUnitPass<unknown, SourceUnit>({
  name: "parse-c",
  summary: "Preprocesses, parses and checks C, and lowers it to the IR",
  requires: stateWith({ form: "c" }),
  ensures: { form: "ir" },
  runUnit(source, { target, diagnostics }): Module {
    const environment = environmentOf(target, source.settings.flags, diagnostics);
    const parser = new Parser(new Preprocessor(source, environment), environment);
    try {
      parseTranslationUnit(parser);
      diagnostics.throwIfFailed();
      const module = lowerUnit(parser);
      diagnostics.throwIfFailed();
      return module;
    } catch (error) {
      // Typedefs and constants can nest through their names, which the limit on nesting does not see.
      if (error instanceof RangeError && /call stack/.test(error.message))
        fail("the code nests too deeply", parser.token);
      throw error;
    }
  },
});
