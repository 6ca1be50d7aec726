import { describeFlags, type Flag, UsageError } from "./flag-table.ts";
import { Options } from "./options.ts";
import { pipelineFlags } from "./pipeline-flags.ts";
import { outputFlags } from "./stage-flags.ts";
import { targetFlags } from "./target-flags.ts";

const products = ["object", "assembly", "ir", "c", "js", "header"] as const;

export type Product = (typeof products)[number];

export interface StationTarget {
  readonly target: string | null;
  readonly machineFolder: string | null;
}

export class FrameOptions extends Options {
  readonly operands: string[] = [];
  readonly settings = new Map<string, number>();

  showsFields = false;
  writesCapture = false;
  linkType: number | null = null;

  product: Product | null = null;
  prefix: string | null = null;

  readonly stations: StationTarget[] = [];
  bytes = 1 << 16;
  bothWays = false;
  loss = 0;
  damage = 0;
  seed = 1;
  bitsPerSecond = 64_000;
  delayMilliseconds = 10;
  traces = false;
}

type Flags = readonly Flag<FrameOptions>[];

const setFlag: Flags = [["--set NAME=VALUE", set, "change one of the description's constants or variables"]];
const compiling = pipelineFlags.filter(([syntax]) => !/^--(cache|check-each|max-steps|remarks)/.test(syntax));

function capture(options: FrameOptions, path: string): void {
  [options.writesCapture, options.output] = [true, path];
}

const own = {
  list: [],
  encode: outputFlags,
  decode: [
    ...outputFlags,
    ["--fields", (o) => (o.showsFields = true), "print each frame's fields, and then its data"],
    ["--pcap FILE", capture, "write a capture; - is standard output"],
    ["--link-type N", (o, text) => (o.linkType = whole(text, 0, 0xffff)), "the capture's link type"],
  ],
  compile: [
    ["-o FILE", (o, path) => (o.output = path), "the output; an object, assembly or C gets a header beside it"],
    ["--emit KIND", chooseProduct, `${products.join(", ")}; without it, -o's extension or -t decides`],
    ["-c", (o) => (o.product = "object")],
    ["-S", (o) => (o.product = "assembly")],
    ["--prefix NAME", choosePrefix, "what the names in C begin with"],
    ...targetFlags,
    ["-O…", optimise, "-O2 (the default) uses tables, and -Os works bit by bit"],
    ...compiling.filter(([syntax]) => syntax !== "-O…"),
  ],
  link: [
    [
      "-t, --target TARGET",
      (o, target) => o.stations.push({ target, machineFolder: null }),
      "a station's machine, or js; give it twice for two machines",
    ],
    ["--machine DIR", (o, machineFolder) => o.stations.push({ target: null, machineFolder }), "the same, for your own"],
    [
      "--bytes N",
      (o, text) => (o.bytes = whole(text, 0, 2 ** 32)),
      "how much to send, as 500, 64k (the default) or 1M",
    ],
    ["--both", (o) => (o.bothWays = true), "the second station sends as much as the first"],
    ["--loss P", (o, text) => (o.loss = chance(text)), "the chance that a frame is lost, as 0.05 or 5%"],
    ["--damage P", (o, text) => (o.damage = chance(text)), "the chance that one of its bits is inverted"],
    ["--seed N", (o, text) => (o.seed = whole(text, 0, 2 ** 32)), "chooses the data and the faults"],
    ["--rate N", (o, text) => (o.bitsPerSecond = whole(text, 300, 8_000_000)), "bits a second; 64000 without it"],
    ["--delay MS", (o, text) => (o.delayMilliseconds = whole(text, 0, 60_000)), "the line's delay; 10 without it"],
    ["--trace", (o) => (o.traces = true), "print every frame"],
    ...compiling.map<Flag<FrameOptions>>(([syntax, apply]) => [syntax, apply]),
  ],
} satisfies Record<string, Flags>;

export type FrameCommand = keyof typeof own;

export const frameCommands = Object.keys(own) as FrameCommand[];

export function frameFlags(command: FrameCommand): Flags {
  return [...own[command], ...setFlag];
}

export function frameHelp(): string {
  const usages: Record<FrameCommand, string> = {
    list: "list: the protocols that ship, and their options",
    encode: "encode PROTOCOL [FILE]: frames in hex, one a line, or a capture, to the line's bytes",
    decode: "decode PROTOCOL [FILE]: the line's bytes, or a capture, to frames in hex",
    compile: "compile PROTOCOL: the code of a framer, and of a station if there is a procedure",
    link: "link PROTOCOL: runs two stations over a faulty line, and checks what arrives",
  };
  const sections = frameCommands.map((command) =>
    `${usages[command]}\n${describeFlags<FrameOptions>(own[command])}`.trim(),
  );
  const protocol = `PROTOCOL is a shipped name or a file, with any options after it: hdlc+fcs32\n${describeFlags(setFlag)}`;
  return [protocol, ...sections].join("\n\n");
}

function optimise(options: FrameOptions, level: string, argument: string): void {
  pipelineFlags.find(([syntax]) => syntax === "-O…")?.[1](options, level, argument);
}

function set({ settings }: FrameOptions, text: string): void {
  const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new UsageError(`'${text}' is not a setting`, "write NAME=VALUE, as in --set longest=1600");
  settings.set(name, whole(value, 0, 2 ** 32 - 1));
}

function whole(text: string, least: number, most: number): number {
  const [, digits, unit] = /^(0x[\da-f]+|\d+)(?:([km])i?b?)?$/i.exec(text) ?? [];
  const value = Number(digits) * (unit === undefined ? 1 : /k/i.test(unit) ? 1 << 10 : 1 << 20);
  if (value >= least && value <= most) return value;
  throw new UsageError(`'${text}' is not a whole number from ${least} to ${most}`);
}

function chance(text: string): number {
  const value = text.endsWith("%") ? Number(text.slice(0, -1) || Number.NaN) / 100 : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new UsageError(`'${text}' is not a chance`, "give a number from 0 to 1, or a percentage");
}

function chooseProduct(options: FrameOptions, name: string): void {
  options.product = products.find((product) => product === name) ?? null;
  if (!options.product) throw new UsageError(`cannot emit '${name}'`, `use ${products.join(", ")}`);
}

function choosePrefix(options: FrameOptions, name: string): void {
  if (!/^[A-Za-z]\w*$/.test(name)) throw new UsageError(`the prefix '${name}' is not a name in C`);
  options.prefix = name;
}
