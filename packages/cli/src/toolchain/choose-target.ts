/** Finds the machine and variants that the flags, or else the inputs, ask for. */
import { Diagnostics, fail, readHeader, suggestion } from "@passloom/ir";
import {
  createMachine,
  isElf,
  type Machine,
  readElf,
  underConvention,
  unpackDescription,
  type VariantTable,
} from "@passloom/machine";
import { UsageError } from "../flags/flag-table.ts";
import type { Options } from "../flags/options.ts";
import { type BuiltInMachine, builtInMachines, microcodedTarget, type Spellings } from "../targets.ts";
import { decodeSource, decodeText } from "./encoding.ts";
import { type BinaryFile, cached, type Host, readInput } from "./host.ts";
import { isMicrocodeObject, isMicrocodeProgram } from "./microcode-files.ts";

export interface ChosenTarget {
  readonly machine: Machine;
  /** Its name and further variants, as in `m68k+short`. Printed IR carries it, and `-t` takes it. */
  readonly label: string;
  /** The text of a user's description, or "" for a built-in one. */
  readonly key: string;
  /** What `unpackMachine` makes the machine of, in another thread. */
  readonly packed: PackedMachine;
  runtime(): Promise<Readonly<Record<string, string>>>;
}

export interface PackedMachine {
  readonly text: string;
  readonly convention: string;
}

export function unpackMachine({ text, convention }: PackedMachine): Machine {
  return createMachine(underConvention(unpackDescription(text), convention));
}

type Loaded = Pick<ChosenTarget, "machine" | "label" | "packed">;

export const builtInChoices: readonly VariantTable[] = builtInMachines.flatMap(({ tables }) => tables.choices);
export const targetNames: readonly string[] = [...new Set(builtInChoices.map(({ name }) => name))];

export async function chooseTarget(options: Options, host: Host, fallback?: string): Promise<ChosenTarget> {
  const target = await namedTarget(options, host, fallback);
  if (options.dataCache === undefined) return target;
  return { ...target, machine: { ...target.machine, dataCache: options.dataCache ?? undefined } };
}

async function namedTarget(options: Options, host: Host, fallback?: string): Promise<ChosenTarget> {
  if (options.machineFolder !== null) {
    if (options.target) throw new UsageError("give either -t or --machine, not both");
    return describedTarget(options.machineFolder, options.machineFlags, host);
  }
  const label = options.target ?? targetOfInputs(options, host) ?? host.defaultTarget ?? fallback;
  if (!label)
    throw new UsageError("no target is given", `add -t, or set PASSLOOM_TARGET, with one of ${targetNames.join(", ")}`);
  return builtInTarget(label, options.machineFlags);
}

export async function builtInTarget(label: string, flags: readonly string[] = []): Promise<ChosenTarget> {
  const [name, ...named] = label.split("+");
  const { tables, spellings } = machineNamed(name);
  const offered = tables.choices.flatMap(({ variants }) => (variants.length === 1 ? variants : []));
  const implied = [...plainChoice(name).variants, ...named].map((variant) => `-m${variant}`);
  const { abi, others } = abiFrom([...implied, ...flags], spellings);
  const wanted = variantsFrom(others, offered, spellings, name).join();
  const choice = tables.choices.find(({ variants }) => variants.join() === wanted);
  if (!choice) throw new UsageError(`${name} cannot combine the variants ${wanted}`);
  const identity = `${labelOf(choice)} ${abi}`;
  const target = loaded.get(identity) ?? targetUnder(abi, await choice.load(), labelOf(choice));
  loaded.set(identity, target);
  return { ...target, key: "", runtime: tables.runtime };
}

/** A program that compiles many times derives each machine's patterns once. */
const loaded = new Map<string, Loaded>();

/** `-mabi=NAME` takes any of a machine's conventions, so it needs no table of its own as a variant does. */
function abiFrom(flags: readonly string[], spellings: Spellings): { abi?: string; others: string[] } {
  const isAbi = (flag: string): boolean => flag.startsWith("-mabi=") && !spellings.some(([is]) => is.test(flag));
  return { abi: flags.findLast(isAbi)?.slice("-mabi=".length), others: flags.filter((flag) => !isAbi(flag)) };
}

function targetUnder(abi: string | undefined, packed: string, label?: string): Loaded {
  const description = unpackDescription(packed);
  const { name, convention, conventions } = description;
  if (abi !== undefined && !Object.hasOwn(conventions, abi)) {
    throw new UsageError(`${name} has no calling convention '${abi}'`, `it has ${Object.keys(conventions).join(", ")}`);
  }
  const suffix = abi === undefined || abi === convention ? "" : `+abi=${abi}`;
  const machine = createMachine(underConvention(description, abi ?? convention));
  return { machine, label: (label ?? name) + suffix, packed: { text: packed, convention: machine.convention } };
}

/** The built-in target that an ELF file is for. */
export function targetOfElf({ path, bytes }: BinaryFile): string {
  const { machine, byteOrder, flags } = readElf(bytes, path);
  const candidates = builtInChoices.filter((choice) => choice.elfMachine === machine && choice.byteOrder === byteOrder);
  const choice = candidates.find(({ elfFlags }) => elfFlags === flags) ?? candidates[0];
  const hint = `the targets are ${targetNames.join(", ")}; give your own with --machine`;
  return choice ? labelOf(choice) : fail(`'${path}' is for another machine (ELF number ${machine})`, null, hint);
}

function targetOfInputs({ inputs }: Options, host: Host): string | null {
  for (const { path, language } of inputs) {
    if (language === "assembler" && /\.mc$/i.test(path)) return microcodedTarget;
    if (language !== "ir" && language !== "linker") continue;
    const file = readInput(host, path);
    if (isElf(file.bytes)) return targetOfElf(file);
    if (isMicrocodeProgram(file.bytes) || isMicrocodeObject(file.bytes)) return microcodedTarget;
    const label = language === "ir" && readHeader(decodeSource(file.path, file.bytes)).target;
    if (!label) continue;
    const hint = "give its description with --machine";
    return targetNames.includes(label.split("+")[0])
      ? label
      : fail(`'${path}' is for '${label}', an unknown target`, null, hint);
  }
  return null;
}

function machineNamed(name: string): BuiltInMachine {
  const found = builtInMachines.find(({ tables }) => tables.choices.some((choice) => choice.name === name));
  if (found) return found;
  const hint = [suggestion(name, targetNames), `the targets are ${targetNames.join(", ")}`].filter(Boolean).join(" ");
  throw new UsageError(`unknown target '${name}'`, hint);
}

function plainChoice(name: string): VariantTable {
  return builtInChoices.filter((choice) => choice.name === name)[0];
}

export function labelOf({ name, variants }: VariantTable): string {
  return [name, ...variants.filter((variant) => !plainChoice(name).variants.includes(variant))].join("+");
}

function variantsFrom(
  flags: readonly string[],
  offered: readonly string[],
  spellings: Spellings,
  name: string,
): string[] {
  const chosen = new Set<string>();
  for (const flag of flags) {
    const plain = offered.find((variant) => flag === `-m${variant}` || flag === `-mno-${variant}`);
    const change = plain ? (flag === `-m${plain}` ? "+" : "-") + plain : spellings.find(([is]) => is.test(flag))?.[1];
    if (change === undefined) {
      const known = offered.map((variant) => `-m${variant}`);
      const hint = suggestion(flag, known) ?? `its variants are ${known.join(", ") || "none"}`;
      throw new UsageError(`${name} has no variant '${flag}'`, hint);
    }
    if (change.startsWith("+")) chosen.add(change.slice(1));
    else chosen.delete(change.slice(1));
  }
  return [...chosen].sort();
}

/** A user's description goes through the generator that made the built-in tables. */
async function describedTarget(given: string, flags: readonly string[], host: Host): Promise<ChosenTarget> {
  const folder = given.replace(/(?<=.)[\\/]+$/, "");
  const names = (host.list?.(folder) ?? fail(`cannot find the folder '${given}'`)).filter((it) => /\.ya?ml$/.test(it));
  if (names.length === 0)
    fail(`'${given}' holds no machine description`, null, "a description is a folder of .yaml files");
  const files = names.map((name) => decodeText(`${folder}/${name}`, readInput(host, `${folder}/${name}`).bytes));
  const { abi, others } = abiFrom(flags, []);
  const key = JSON.stringify([others, files.map(({ text }) => text)]);
  const packed = await cached(host, "machine.json", key, async () => {
    const { compileDescription, packDescription, positionOfConvention, variantsOf, withRepertoire } = await import(
      "@passloom/machine/describe"
    );
    const { checkConvention } = await import("@passloom/conventions/analysis");
    const { withDerivedRules } = await import("@passloom/tree-match/derive");
    const { withIdioms } = await import("@passloom/peephole/discover");
    const description = compileDescription(files, variantsFrom(others, variantsOf(files), [], `'${given}'`));
    const diagnostics = new Diagnostics();
    for (const name of Object.keys(description.conventions)) {
      for (const { half, message } of checkConvention(description, name)) {
        diagnostics.error(message, positionOfConvention(files, name, half));
      }
    }
    diagnostics.throwIfFailed();
    return new TextEncoder().encode(packDescription(withRepertoire(withIdioms(withDerivedRules(description)))));
  });
  const textOf = (name: string): string => decodeSource(name, readInput(host, `${folder}/runtime/${name}`).bytes).text;
  const runtime = async (): Promise<Record<string, string>> =>
    Object.fromEntries((host.list?.(`${folder}/runtime`) ?? []).map((name) => [name, textOf(name)]));
  return { ...targetUnder(abi, new TextDecoder().decode(packed)), key, runtime };
}
