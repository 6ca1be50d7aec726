/** The compiler's surroundings: the visitor's two files, the prebuilt C libraries, and no way to load code. */
import { type Host, memoryHost } from "@passloom/cli";
import { fail } from "@passloom/ir";
import { pipelinePath, sourcePath } from "../model/messages.ts";
import type { Texts } from "../model/workspace.ts";

/** Gets one of the site's own files. */
export type FetchFile = (name: string) => Promise<Uint8Array>;

const libraries = new Map<string, Uint8Array>();

export function hostOf({ source, pipeline }: Texts, fetchFile: FetchFile): Host {
  return {
    ...memoryHost({ [sourcePath]: source, [pipelinePath]: pipeline }),
    now: () => new Date(),

    /** A plain name gets the runner's answer, which suggests the pass that was meant. */
    async importModule(specifier) {
      if (!/[./]/.test(specifier)) return null;
      throw new Error("the playground runs only the built-in passes");
    },

    async cached(name) {
      const refuse = ({ message }: Error): never => fail(`cannot fetch the C library ${name}: ${message}`);
      const bytes = libraries.get(name) ?? (await fetchFile(name).catch(refuse));
      libraries.set(name, bytes);
      return bytes;
    },
  };
}
