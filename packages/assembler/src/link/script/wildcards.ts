/** Which input sections a description such as `*(SORT(.ctors.*))` takes, and in what order. */
import { type InputObject, type InputSection, priorityOf } from "../inputs.ts";
import type { Selection, SortKey, Wildcard } from "./tree.ts";

/** `nameOf` gives the name under which a section is tried. */
export function select(
  { file, sections: patterns }: Selection,
  candidates: Iterable<InputSection>,
  nameOf: (section: InputSection) => string,
): InputSection[] {
  const admits = ({ excluded }: Wildcard, { object }: InputSection): boolean =>
    !excluded.some((pattern) => matchesFile(pattern, object));
  const groups = new Map<string, { sort: readonly SortKey[]; members: InputSection[] }>();
  for (const { sort } of patterns) groups.set(sort.join(), { sort, members: [] });
  for (const section of candidates) {
    const name = nameOf(section);
    const wildcard = patterns.find((it) => matches(it.pattern, name) && admits(it, section));
    if (wildcard && matchesFile(file.pattern, section.object) && admits(file, section)) {
      groups.get(wildcard.sort.join())?.members.push(section);
    }
  }
  const byFile = (one: InputSection, other: InputSection): number =>
    file.sort.length > 0 ? compareNames(one.object?.path ?? "", other.object?.path ?? "") : 0;
  return [...groups.values()].flatMap(({ sort, members }) =>
    members.sort((one, other) => sort.reduce((order, key) => order || orders[key](one, other), byFile(one, other))),
  );
}

const orders: Readonly<Record<SortKey, (one: InputSection, other: InputSection) => number>> = {
  name: (one, other) => compareNames(one.header.name, other.header.name),
  alignment: (one, other) => other.header.align - one.header.align,
  priority: (one, other) => priorityOf(one) - priorityOf(other),
};

function compareNames(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}

/** An object goes by its path, its bare name or its archive's; one just compiled from `a.c` also goes by `a.o`. */
export function matchesFile(pattern: string, object: InputObject | null): boolean {
  if (pattern === "*" || !object) return pattern === "*";
  const opening = object.isFromArchive ? object.path.lastIndexOf("(") : -1;
  const [archive, member] =
    opening < 0 ? ["", object.path] : [object.path.slice(0, opening), object.path.slice(opening + 1, -1)];
  const fits = (part: string, path: string): boolean =>
    [path, path.replace(/\.(c|i|ir|s|S|sx)$/, ".o")].some(
      (it) => matches(part, it) || matches(part, it.replace(/^.*[\\/]/, "")),
    );
  const [outer, inner] = pattern.split(":");
  if (inner === undefined) return fits(pattern, member) || (archive !== "" && fits(pattern, archive));
  return (outer === "" ? archive === "" : archive !== "" && fits(outer, archive)) && fits(inner || "*", member);
}

/** The shell's `*`, `?` and `[a-z]`. Only the last star is ever tried again, so the time is at most quadratic. */
function matches(pattern: string, name: string): boolean {
  let [at, afterStar, starEnd] = [0, -1, 0];
  for (let index = 0; index < name.length; ) {
    if (pattern[at] === "*") [afterStar, starEnd] = [++at, index];
    else {
      const length = lengthMatching(pattern, at, name[index]);
      if (length > 0) [at, index] = [at + length, index + 1];
      else if (afterStar < 0) return false;
      else [at, index] = [afterStar, ++starEnd];
    }
  }
  return /^\**$/.test(pattern.slice(at));
}

/** The length of the part of the pattern that stands for one character, or 0 if it is not this character. */
function lengthMatching(pattern: string, at: number, character: string): number {
  const close = pattern[at] === "[" ? pattern.indexOf("]", at + 2) : -1;
  if (close < 0) return Number(pattern[at] === character || pattern[at] === "?");
  const isNegated = "!^".includes(pattern[at + 1]);
  const ranges = pattern.slice(at + (isNegated ? 2 : 1), close).matchAll(/(.)(?:-(.))?/gs);
  const isListed = [...ranges].some(([, low, high = low]) => low <= character && character <= high);
  return isListed !== isNegated ? close + 1 - at : 0;
}
