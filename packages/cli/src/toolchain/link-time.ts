/** What `-flto` does at the link: compiles the IR of all the objects that carry it as one module, in their place. */
import type { LinkResolution } from "@passloom/assembler";
import { irSection, joinModules, readEmbeddedIr } from "@passloom/interprocedural";
import { fail, type Module, parseModule, readHeader, type State } from "@passloom/ir";
import { verifyUnit } from "@passloom/runner";
import type { BinaryFile } from "./host.ts";
import { planFor } from "./pipelines.ts";
import type { Session } from "./session.ts";
import { compiledObjectOf, requireComplete, translate } from "./translate.ts";

type LinkedObject = LinkResolution["objects"][number];

interface Part {
  readonly module: Module;
  readonly state: State;
  readonly level: string;
}

/** Of the objects' levels, the first of these that is among them serves where the link names none. */
const levels = ["O2", "O1", "Os", "O0"];

/** `resolution` is what the linker makes of the objects as they are, which settles archives and weak names. */
export async function optimiseTogether(
  session: Session,
  files: readonly BinaryFile[],
  { objects, roots, definerOf }: LinkResolution,
): Promise<readonly BinaryFile[]> {
  const paths = new Set(files.map(({ path }) => path));
  const parts = new Map<LinkedObject, Part>();
  for (const object of objects.filter(({ path, isFromArchive }) => isFromArchive || paths.has(path))) {
    const section = object.sections.find((it) => it?.header.name === irSection);
    if (section) parts.set(object, readPart(session, object.path, section.header.contents));
  }
  const all = [...parts.values()];
  if (all.length === 0) return files;

  const plain = objects.filter((object) => !parts.has(object));
  const mentioned = plain.flatMap(({ symbols }) => symbols.filter(({ binding }) => binding !== "local"));
  const outside = new Set([...roots, ...mentioned.map(({ name }) => name)]);
  const unit = joinModules(
    all.map(({ module }) => module),
    {
      definerOf: (name) => parts.get(definerOf(name) as LinkedObject)?.module,
      isNeededOutside: (name) => outside.has(name),
    },
  );
  const state = { ...all[0].state, ssa: all.every((it) => it.state.ssa), phis: all.some((it) => it.state.phis) };
  session.options.level ??= levels.find((level) => all.some((it) => it.level === level)) ?? null;
  const plan = await planFor(session, state);
  requireComplete(session, plan, state);
  // What was said of the code that is now replaced would only mislead.
  const standing = session.remarks?.splice(0).filter(({ pass }) => pass === "embed-ir" || pass === "read-profile");
  session.remarks?.push(...(standing ?? []));
  const [translation] = translate(session, plan, [{ unit, state }]);
  const whole = { path: "<whole program>", bytes: compiledObjectOf(session, "the whole program", translation) };

  const replaced = new Set([...parts.keys()].map(({ path }) => path));
  const first = files.findIndex(({ path }) => replaced.has(path));
  const kept = files.filter(({ path }) => !replaced.has(path));
  return kept.toSpliced(first < 0 ? kept.length : first, 0, whole);
}

function readPart({ target: { machine, label } }: Session, path: string, contents: Uint8Array): Part {
  const { target, level, file } = readEmbeddedIr(path, contents);
  if (target !== label)
    fail(`${path} was compiled for ${target}, not for ${label}`, null, "give the link the same -m flags");
  const { state } = readHeader(file);
  const module = parseModule(file, machine);
  const isPlain = state?.form === "ir" && !state.expanded && !state.callsLowered;
  if (!isPlain || verifyUnit(module, machine, state).length > 0) fail(`${path} has a damaged section ${irSection}`);
  return { module, state, level };
}
