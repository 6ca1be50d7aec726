/** `passloom disk`. It works on a copy of the image, which replaces the file only when all has gone well. */
import { fail } from "@passloom/ir";
import { operate, recordsOf } from "../disk/operate.ts";
import { UsageError } from "../flags/flag-table.ts";
import { writeOutputs } from "../node/outputs.ts";
import { write } from "../node/streams.ts";
import { type Host, readInput } from "../toolchain/host.ts";

interface Syntax {
  /** Those in brackets may be left out. */
  readonly operands: string;
  readonly flag?: string;
}

const operations = new Map<string, Syntax>([
  ["create", { operands: "IMAGE" }],
  ["list", { operands: "IMAGE [DIRECTORY]" }],
  ["read", { operands: "IMAGE NAME [FILE]", flag: "--text" }],
  ["write", { operands: "IMAGE NAME [FILE]", flag: "--text" }],
  ["delete", { operands: "IMAGE NAME" }],
  ["mkdir", { operands: "IMAGE NAME" }],
  ["repair", { operands: "IMAGE", flag: "--dry-run" }],
]);

export async function disk([operation = "", ...args]: readonly string[], host: Host): Promise<number> {
  const { operands, hasFlag } = parse(operation, args);
  const [path, name = "", file = "-"] = operands;
  if (operation === "create" && host.read(path)) fail(`'${path}' exists already`, null, "delete it first");
  const before = operation === "create" ? new Uint8Array() : readInput(host, path).bytes;
  if (operation !== "create" && before.length === 0) explain(notAnImage, operation, path, name);
  const input = operation === "write" ? readInput(host, file).bytes : undefined;

  const request = { operation, path: name, input: input && hasFlag ? toAlto(input) : input };
  const { error, output, image } = await operate(before, request, host);
  if (error) explain(error, operation, path, name);

  if (operation === "list") write(1, listing(recordsOf(output, 4)));
  else if (operation === "read") writeOutputs([{ path: file, bytes: hasFlag ? fromAlto(output) : output }], [path]);
  else if (operation === "repair") {
    const repairs = recordsOf(output, 2).map(([about, what]) => `${about && `${visible(about)}: `}${what}\n`);
    const isChanged = Buffer.compare(image, before) !== 0;
    if (isChanged && !hasFlag) writeOutputs([{ path, bytes: image }], []);
    write(1, repairs.join("") || (isChanged ? "only hints are out of date\n" : "nothing to repair\n"));
    return hasFlag && repairs.length > 0 ? 1 : 0;
  } else writeOutputs([{ path, bytes: image }], []);
  return 0;
}

function parse(operation: string, args: readonly string[]): { operands: string[]; hasFlag: boolean } {
  const syntax = operations.get(operation);
  if (!syntax) {
    const problem = operation ? `'${operation}' is not an operation` : "no operation is named";
    throw new UsageError(problem, `use ${[...operations.keys()].join(", ")}`);
  }
  const usage = `usage: passloom disk ${operation} ${syntax.operands}${syntax.flag ? ` [${syntax.flag}]` : ""}`;
  const stranger = args.find((word) => word.startsWith("--") && word !== syntax.flag);
  if (stranger) throw new UsageError(`unknown flag '${stranger}'`, usage);
  const operands = args.filter((word) => word !== syntax.flag);
  const wanted = syntax.operands.split(" ");
  const absent = wanted[operands.length];
  if (absent && !absent.startsWith("[")) throw new UsageError(`${absent} is missing`, usage);
  if (operands.length > wanted.length) throw new UsageError(`'${operands[wanted.length]}' is one too many`, usage);
  if (operands[0] === "-") throw new UsageError("the image must be a file", usage);
  return { operands, hasFlag: operands.length < args.length };
}

const notAnImage = 8;

/** The numbers are those of the C library's errno.h. */
function explain(error: number, operation: string, path: string, name: string): never {
  const damaged = [`'${path}' is damaged`, `try 'passloom disk repair ${path}'`];
  const badName = [`'${name}' is not a legal name`, "a name has up to 38 letters, digits and + - ! $ ."];
  const texts: Record<number, string[]> = {
    2: [`'${path}' has no '${name}'`],
    5: damaged,
    6: [`'${path}' is half of a file system on two disks`],
    [notAnImage]: [`'${path}' is not the image of an Alto disk`, "an image has 534 bytes for each sector"],
    13: [`'${name}' belongs to the file system itself`],
    17: [operation === "delete" ? `the directory '${name}' is not empty` : `'${name}' exists already`],
    20: [`'${name}' takes a file for a directory`],
    21: [`'${name}' is a directory`],
    22: badName,
    28: [`'${path}' is full`, operation === "write" ? "an old file keeps its pages until the new one is whole" : ""],
    36: badName,
    84: damaged,
  };
  const [message, hint] = texts[error] ?? [`the file system failed with error ${error}`];
  return fail(message, null, hint || undefined);
}

/** The Alto counts seconds from the start of 1901. */
function listing(entries: readonly string[][]): string {
  const lines = entries.map(([name, isDirectory, length, created]) => {
    const date = created === "0" ? "" : new Date(Date.UTC(1901, 0, 1, 0, 0, Number(created))).toISOString();
    const columns = [(length === "-1" ? "?" : length).padStart(8), date.slice(0, 16).replace("T", " ").padEnd(16)];
    return `${columns.join("  ")}  ${visible(name)}${isDirectory === "1" ? ">" : ""}\n`;
  });
  return lines.join("");
}

/** Names on a disk may hold anything, even a terminal's control codes. */
function visible(name: string): string {
  return name.replace(/[^ -~]/g, "?");
}

const [carriageReturn, lineFeed] = [13, 10];

function toAlto(text: Uint8Array): Uint8Array {
  return text
    .filter((byte, at) => byte !== lineFeed || text[at - 1] !== carriageReturn)
    .map((byte) => (byte === lineFeed ? carriageReturn : byte));
}

function fromAlto(text: Uint8Array): Uint8Array {
  return toAlto(text).map((byte) => (byte === carriageReturn ? lineFeed : byte));
}
