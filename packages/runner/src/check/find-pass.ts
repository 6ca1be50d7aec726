/** Finds the pass that a step names: a built-in one, or one that a file or an npm package exports. */
import { fail, type Pass, type Position, suggestion } from "@passloom/ir";
import { isPass, type Registry } from "../plan.ts";
import { validatorOf } from "./validate.ts";

export interface PassSources {
  readonly passes: Registry;
  /** Imports a file or an npm package as the file at `from` would. Gives null if there is none. */
  importModule?(specifier: string, from: string): Promise<object | null>;
}

export function isPath(name: string): boolean {
  return /^(\.\.?[\\/]|\/|[A-Za-z]:[\\/])|\.(ya?ml|[cm]?[jt]s)$/.test(name);
}

/** `module#name` chooses among a module's passes. */
export async function findPass(name: string, position: Position, sources: PassSources): Promise<Pass> {
  const builtIn = sources.passes.get(name);
  if (builtIn) return builtIn;
  const [specifier, chosen] = name.split(/#(?=[\w-]+$)/);
  const exported = await sources.importModule?.(specifier, position.file.path).catch((error: unknown) => {
    const reason = error instanceof Error ? error.message : String(error);
    return fail(`cannot load '${specifier}': ${reason}`, position, "a pass's module runs as it is loaded");
  });
  if (exported) return wellFormed(choosePass(exported, specifier, chosen, position), position);
  if (isPath(specifier)) fail(`cannot find '${specifier}'`, position, "a path starts from the folder of this file");
  const otherwise = "'passloom passes' lists the built-in ones; write a file as ./name.ts, or install the npm package";
  const plain = name.normalize("NFKC").toLowerCase();
  const hint = sources.passes.has(plain) ? `did you mean '${plain}'?` : suggestion(plain, sources.passes.keys());
  return fail(`unknown pass '${name}'`, position, hint ?? otherwise);
}

function choosePass(exported: object, specifier: string, chosen: string | undefined, position: Position): Pass {
  const main: unknown = Reflect.get(exported, "default");
  const passes = [...new Set([main, ...Object.values(exported), ...Object.values(Object(main))])].filter(isPass);
  const names = passes.map(({ name }) => name);
  if (passes.length === 0) {
    fail(`'${specifier}' exports no pass`, position, "write: export default definePass({ name, requires, run })");
  }
  if (chosen) {
    const hint = `it exports ${names.join(", ")}`;
    return passes[names.indexOf(chosen)] ?? fail(`'${specifier}' has no pass '${chosen}'`, position, hint);
  }
  if (isPass(main) || passes.length === 1) return passes[0];
  const hint = `choose one, as in '${specifier}#${names[0]}'`;
  return fail(`'${specifier}' exports several passes: ${names.join(", ")}`, position, hint);
}

function wellFormed(pass: Pass, position: Position): Pass {
  const hint = "'requires' and 'options' are JSON Schemas; @passloom/ir exports irForm, ssaForm and stateWith()";
  if (typeof pass.requires !== "object") fail(`pass '${pass.name}' does not say what it requires`, position, hint);
  try {
    for (const schema of [pass.requires, pass.options ?? {}]) validatorOf(schema);
  } catch (error) {
    fail(`pass '${pass.name}' has a faulty schema: ${(error as Error).message}`, position, hint);
  }
  return pass;
}
