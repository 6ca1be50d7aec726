/** A profile: how often each block of each function ran. As a file, it is JSON. */
import { fail, type IrFunction, type SourceFile } from "@passloom/ir";

export interface FunctionCounts {
  readonly name: string;
  /** Of the code that was counted. It tells static functions of one name apart, and shows when the source has changed. */
  readonly checksum: string;
  /** For each block, in the front end's order. */
  readonly counts: readonly number[];
}

export type Profile = readonly FunctionCounts[];

const version = 1;

export function parseProfile({ path, text }: SourceFile): Profile {
  const refuse = (reason: string): never =>
    fail(`'${path}' is not a profile: ${reason}`, null, "'passloom run -fprofile-generate' writes one");
  let json: { version?: unknown; functions?: unknown } | null = null;
  try {
    json = JSON.parse(text);
  } catch {
    refuse("it is not JSON");
  }
  const { version: given = version, functions } = json ?? {};
  if (given !== version) fail(`'${path}' is version ${JSON.stringify(given)} of a profile; only ${version} is known`);
  if (!Array.isArray(functions)) return refuse("it has no list of 'functions'");
  const faulty = functions.findIndex((entry) => !isFunctionCounts(entry));
  return faulty < 0 ? functions : refuse(`function ${faulty + 1} needs a 'name', a 'checksum' and whole 'counts'`);
}

function isFunctionCounts(entry: unknown): boolean {
  const { name, checksum, counts } = Object(entry);
  const isCount = (count: number): boolean => Number.isSafeInteger(count) && count >= 0;
  return typeof name === "string" && typeof checksum === "string" && Array.isArray(counts) && counts.every(isCount);
}

export function printProfile(profile: Profile): string {
  const lines = profile.map(({ name, checksum, counts }) => `\n    ${JSON.stringify({ name, checksum, counts })}`);
  return `{\n  "version": ${version},\n  "functions": [${lines.join(",")}\n  ]\n}\n`;
}

/** Sums the counts of the same code. What the older one has for an earlier state of a function is dropped. */
export function addProfiles(older: Profile, newer: Profile): Profile {
  const keyOf = ({ name, checksum, counts }: FunctionCounts): string => `${checksum} ${counts.length} ${name}`;
  const [names, keys] = [new Set(newer.map(({ name }) => name)), new Set(newer.map(keyOf))];
  const sums = new Map<string, FunctionCounts>();
  for (const entry of [...older.filter((it) => keys.has(keyOf(it)) || !names.has(it.name)), ...newer]) {
    const earlier = sums.get(keyOf(entry))?.counts ?? [];
    const counts = entry.counts.map((count, index) => Math.min(count + (earlier[index] ?? 0), Number.MAX_SAFE_INTEGER));
    sums.set(keyOf(entry), { ...entry, counts });
  }
  return [...sums.values()];
}

/** FNV-1a over the operations and edges. Constants and positions are left out, so small edits keep the counts. */
export function checksumOf({ blocks }: IrFunction): string {
  const numbers = new Map(blocks.map((block, index) => [block, index]));
  let hash = 0x811c9dc5;
  for (const { instructions, successors } of blocks) {
    const text = `${instructions.map(({ op }) => op)} ${successors.map((next) => numbers.get(next))};`;
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
