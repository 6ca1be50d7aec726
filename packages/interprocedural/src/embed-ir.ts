/** Keeps the module's text in a section of its object, beside the code, so that the link can compile it again. */
import { defineUnitPass, fail, printModule, type SourceFile } from "@passloom/ir";
import { plainCalls } from "./contract.ts";
import { canJoin } from "./join-modules.ts";

export const irSection = ".passloom.ir";
const version = 1;

export interface EmbedIrOptions {
  readonly target?: string;
  readonly level?: string;
}

export const embedIr = defineUnitPass<EmbedIrOptions>({
  name: "embed-ir",
  summary: "Stores the IR in the object, for optimisation at link time",
  options: {
    properties: {
      target: {
        type: "string",
        pattern: "^\\S+$",
        description: "The target with its variants, which the link must match",
      },
      level: { type: "string", pattern: "^O[012s]$", description: "What the link uses if it is given no level" },
    },
  },
  requires: plainCalls,
  runUnit(module, { options, target, state, remarks }) {
    const { globals, functions } = module;
    if (target.layout.unitBits !== 8 || globals.symbols.has("passloom.ir")) return false;
    if (!canJoin(module)) {
      const reason = "it has top-level assembly or a global register, or its assembly names a static";
      remarks?.declined(functions[0]?.position ?? null, `this file is optimised alone, since ${reason}`);
      return false;
    }
    const heading = `; lto ${version} ${options.target ?? target.name} ${options.level ?? "O2"}\n`;
    const text = heading + printModule(module, target, { state, positions: true });
    const contents = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const symbol = Object.assign(globals.symbol("passloom.ir"), {
      linkage: "internal",
      used: true,
      section: irSection,
    });
    globals.data.push({ symbol, size: contents.length, readOnly: true, contents, references: [] });
    return true;
  },
});

export interface EmbeddedIr {
  readonly target: string;
  readonly level: string;
  /** In the IR's text form. */
  readonly file: SourceFile;
}

/** Reads the contents of that section of the object at `path`. */
export function readEmbeddedIr(path: string, contents: Uint8Array): EmbeddedIr {
  let text = "";
  for (const unit of contents) text += String.fromCharCode(unit);
  const [, given, rest = ""] = /^; lto (\d+) (.*)/.exec(text) ?? [];
  const hint = "compile it again, or link without -flto";
  if (given && Number(given) !== version)
    fail(`${path} has version ${given} of the IR for -flto; only ${version} is known`, null, hint);
  const [, target, level] =
    /^(\S+) (O[012s])$/.exec(rest) ?? fail(`${path} has a damaged section ${irSection}`, null, hint);
  return { target, level, file: { path: `<IR of ${path}>`, text } };
}
