/** `as` for microcode, which goes all the way to a placed program, and `micro`, for a language of the user's own. */
import { type Diagnostic, formatDiagnostic, type SourceFile } from "@passloom/ir";
import { binaryOf, listAssembly, micro, writeBinary } from "@passloom/micro";
import { assembleMicrocode, linkMicrocode, listImage, writeMb } from "@passloom/microcode";
import { UsageError } from "../flags/flag-table.ts";
import type { Options } from "../flags/options.ts";
import type { Output } from "./build.ts";
import { decodeText } from "./encoding.ts";
import { type Host, readInput } from "./host.ts";
import { findInsert } from "./inserts.ts";

export function assembleAndPlace(options: Options, host: Host): Output[] {
  const settings = { insert: inserter(options, host), listing: options.listing !== null };
  const modules = sourcesOf(options, host).map((source) => assembleMicrocode(source, settings));
  warn(
    host,
    modules.flatMap(({ warnings }) => warnings),
  );
  const image = linkMicrocode(modules, { entry: options.link.entry });
  const listing = (): string =>
    [...modules.map((module) => `* ${module.files[0].path}\n${module.listing}`), listImage(image)].join("\n");
  return outputsOf(options, options.inputs[0].path, ".mb", writeMb(image), listing);
}

export function assembleWithMicro(options: Options, host: Host): Output[] {
  const assembly = micro(sourcesOf(options, host), { insert: inserter(options, host), keepCase: options.keepCase });
  warn(host, assembly.warnings);
  const binary = binaryOf(assembly);
  for (const name of new Set(binary.externals.map((external) => external.name)))
    warn(host, [{ severity: "warning", message: `${name} is undefined, and is left for the loader`, position: null }]);
  const { path } = options.inputs[options.inputs.length - 1];
  return outputsOf(options, path, assembly.extension, writeBinary(binary), () => listAssembly(assembly));
}

function sourcesOf({ inputs }: Options, host: Host): SourceFile[] {
  return inputs.map(({ path }) => readInput(host, path)).map(({ path, bytes }) => decodeText(path, bytes));
}

function inserter({ includeFolders }: Options, host: Host): (name: string, from: SourceFile) => SourceFile | null {
  return (name, from) => findInsert(host, includeFolders, name, from);
}

function warn(host: Host, warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) host.log(`${formatDiagnostic(warning)}\n`);
}

function outputsOf(
  options: Options,
  source: string,
  extension: string,
  bytes: Uint8Array,
  listing: () => string,
): Output[] {
  const stem = source === "-" ? "a" : source.replace(/^.*[\\/]/, "").replace(/\.[^.]*$/, "");
  const binary = { path: options.output ?? stem + extension, bytes };
  if (options.listing === binary.path)
    throw new UsageError(`'${binary.path}' cannot be both the program and its listing`);
  return options.listing === null
    ? [binary]
    : [binary, { path: options.listing, bytes: new TextEncoder().encode(listing()) }];
}
