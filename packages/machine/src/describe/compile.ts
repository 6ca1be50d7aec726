/** Compiles a machine's YAML files into the tables that the selector, assembler and simulator all work from. */
import type { SourceFile } from "@passloom/ir";
import type { Description } from "../model/index.ts";
import { readContext } from "./parts/context.ts";
import { readConventions } from "./parts/conventions.ts";
import { readForms } from "./parts/forms.ts";
import { readSequences } from "./parts/macros.ts";
import { ModeCatalogue } from "./parts/operands.ts";
import { readModifiers, readSystem } from "./parts/platform.ts";
import { readSettings, variantNames } from "./parts/settings.ts";
import { rewritesIn } from "./rewrites/rules.ts";
import { Faults } from "./source/faults.ts";
import { load } from "./source/load.ts";

/** Throws an `InputError` with every fault that it finds. */
export function compileDescription(files: readonly SourceFile[], variants: readonly string[] = []): Description {
  const root = load(files);
  const chosen = [...new Set(variants)].sort();
  const settings = readSettings(root, chosen);
  const faults = new Faults();
  const context = readContext(root, settings, faults);
  faults.throwIfAny();

  const catalogue = new ModeCatalogue(context);
  const forms = readForms(context, catalogue);
  const sequences = readSequences(context, catalogue);
  const modifiers = readModifiers(context);
  const conventions = readConventions(context, settings.layout);
  const [system] = faults.map([context], readSystem);
  faults.throwIfAny();

  const { registers, classes } = context.registerFile;
  const title = root.get("title")?.text ?? settings.name;
  const { modes } = catalogue;
  const description: Description = {
    ...settings,
    title,
    variants: chosen,
    registers,
    classes,
    modes,
    forms,
    sequences,
    rewrites: [],
    idioms: [],
    modifiers,
    conventions,
    system,
  };
  return { ...description, rewrites: rewritesIn(root, description).map((rule) => ({ ...rule, position: null })) };
}

/** The names of the variants that a description offers. */
export function variantsOf(files: readonly SourceFile[]): string[] {
  return variantNames(load(files)).sort();
}
