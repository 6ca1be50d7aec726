/** Works on a pipeline as text, so that its comments and layout stay as the visitor left them. */
import type { Catalogue } from "./catalogue.ts";
import { type Place, pipelinePath } from "./messages.ts";

type BuiltIn = Catalogue["pipelines"];

/** A built-in pipeline as a visitor would write it: its parts go by name, since there are no files. */
export function editablePipeline(name: string, builtIn: BuiltIn): string {
  return builtIn[name].replace(/include: \.\/([\w-]+)\.yaml/g, "include: $1");
}

/** An include on a line of its own. One with a `when` is not plain, since each of its steps would need that. */
const plainInclude = /^( *)- include: ([\w-]+) *$(?!\n\1 +\w)/gm;

export function canExpand(pipeline: string, builtIn: BuiltIn): boolean {
  return [...pipeline.matchAll(plainInclude)].some(([, , name]) => Object.hasOwn(builtIn, name));
}

/** Replaces each plain include by the steps that it stands for. */
export function expandIncludes(pipeline: string, builtIn: BuiltIn): string {
  return pipeline.replace(plainInclude, (whole, indent: string, name: string) => {
    if (!Object.hasOwn(builtIn, name)) return whole;
    const [, steps] = editablePipeline(name, builtIn).split(/^steps:\n/m);
    return steps.trimEnd().replace(/^ {2}/gm, indent);
  });
}

/** For a place in a built-in part, the visitor's include that brings the part in. */
export function includeOf({ file }: Place, pipeline: string, builtIn: BuiltIn): Place | null {
  const part = /pipelines\/([\w-]+)\.yaml$/.exec(file)?.[1];
  if (!part) return null;
  const reaches = (name: string): boolean =>
    name === part ||
    (Object.hasOwn(builtIn, name) && includesIn(editablePipeline(name, builtIn)).some((it) => reaches(it.name)));
  return includesIn(pipeline).find(({ name }) => reaches(name))?.place ?? null;
}

function includesIn(pipeline: string): { name: string; place: Place }[] {
  return pipeline.split("\n").flatMap((text, index) =>
    [...text.replace(/#.*/, "").matchAll(/(?<=include: +["']?)[\w-]+/g)].map((match) => ({
      name: match[0],
      place: { file: pipelinePath, line: index + 1, column: match.index + 1 },
    })),
  );
}
