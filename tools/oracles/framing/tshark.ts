/** tshark must read the same fields as `frame decode --fields`, from real captures and from our own frames. */
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { type Case, checkCases, type Suite } from "../suite.ts";
import { call, firstDifference } from "../support/processes.ts";
import { frame, linesOf } from "./support.ts";

type Fields = Readonly<Record<string, string | undefined>>;

/** For each of tshark's fields, our value for it. Undefined means that the frame has no such field. */
type Mapping = Readonly<Record<string, (ours: Fields) => string | number | undefined>>;

const supervisory: Readonly<Record<string, number>> = { RR: 0, RNR: 1, REJ: 2 };

/** The modifier of each unnumbered frame: its control byte without the poll bit and the low two. */
const modifiers: Readonly<Record<string, number>> = {
  ...{ UI: 0x00, DM: 0x03, SABM: 0x0b, DISC: 0x10, UA: 0x18, SABME: 0x1b, SNRM: 0x20, FRMR: 0x21, XID: 0x2b },
};

function named(prefix: string, ...names: readonly string[]): Mapping {
  return Object.fromEntries(names.map((name) => [`${prefix}.${name}`, (ours: Fields) => ours[name]]));
}

/** tshark has a field for commands and another for responses, and shows P and F only where they are set. */
function control(prefix: string): Mapping {
  return {
    [`${prefix}.control.n_s`]: ({ ns }) => ns,
    [`${prefix}.control.n_r`]: ({ nr }) => nr,
    [`${prefix}.control.s_ftype`]: ({ kind = "" }) => supervisory[kind],
    [`${prefix}.control.p ${prefix}.control.f`]: ({ pf }) => (pf === "1" ? 1 : undefined),
    [`${prefix}.control.u_modifier_cmd ${prefix}.control.u_modifier_resp`]: ({ kind = "" }) => modifiers[kind],
  };
}

const address = named("fr", "dlci", "cr", "fecn", "becn", "de");

const x25: Mapping = {
  "x25.lcn": ({ group, channel }) => channel && 256 * Number(group) + Number(channel),
  "x25.p_r": ({ pr }) => pr,
  "x25.p_s": ({ ps }) => ps,
  "x25.m": ({ more }) => more,
  "x25.clear_cause": ({ packet, reason }) => (packet === "Clear" ? reason : undefined),
};

const cisco: Mapping = named("chdlc", "address", "control", "protocol");

type Maker = (random: Random) => number[];

/** tshark reads LAPF's control field only on DLCI 0, so the other addresses go with UI frames. */
const lapf: Maker = (random) => {
  const [middle, last] = [random.below(128) << 1, (random.below(64) << 2) | 1];
  const [first, second] = [(random.below(128) << 1) | 4, random.below(128) << 1];
  const addresses = [
    [first, second | 1],
    [first, second, last],
    [first, second, middle, last],
  ];
  if (random.below(3) === 0) return [...random.pick(addresses), 0x03, 0xcc, 0];
  const [numbered, poll] = [random.below(256), random.below(2) << 4];
  const controls = [
    [random.below(128) << 1, numbered, 0xcc, 0],
    [random.pick([0x01, 0x05, 0x09]), numbered],
    [random.pick([0x6f, 0x0f, 0x43, 0x63, 0x87]) | poll],
  ];
  return [first & 2, (second & 0x0e) | 1, ...random.pick(controls)];
};

function modulo8(addresses: readonly number[], unnumbered: readonly number[], data: Maker): Maker {
  return (random) => {
    const controls = [
      [random.below(128) << 1, ...data(random)],
      [(random.below(16) << 4) | random.pick([0x01, 0x05, 0x09])],
      [random.pick(unnumbered) | (random.below(2) << 4)],
    ];
    return [random.pick(addresses), ...random.pick(controls)];
  };
}

const packet: Maker = (random) => {
  const types = [
    [random.below(128) << 1, 0],
    [(random.below(8) << 5) | random.pick([1, 5, 9])],
    [0x13, random.below(256), 0],
  ];
  return [0x10 | random.below(16), random.below(256), ...random.pick(types)];
};

const ownFrames: readonly [protocol: string, make: Maker, mapping: Mapping][] = [
  ["lapf", lapf, { ...address, ...control("fr") }],
  [
    "lapb",
    modulo8([1, 3], [0x2f, 0x0f, 0x43, 0x63], packet),
    { ...named("lapb", "address"), ...control("lapb"), ...x25 },
  ],
  [
    "sdlc",
    modulo8([1, 0xc1], [0x83, 0x0f, 0x43, 0x63], () => [0]),
    { ...named("sdlc", "address"), ...control("sdlc") },
  ],
];

export const framingTshark: Suite = {
  name: "framing-tshark",
  summary: "the fields of captured and of our own frames, against tshark",
  run(options) {
    const own = ownFrames.map<Case>(([protocol, make, mapping]) => ({
      name: `our ${protocol}`,
      async check() {
        const [hex, line, capture] = ["hex", "line", "pcap"].map((kind) =>
          join(options.scratch, `${protocol}.${kind}`),
        );
        const random = new Random(1);
        writeFileSync(hex, linesOf(Array.from({ length: 500 }, () => Buffer.from(make(random)).toString("hex"))));
        await frame("encode", protocol, hex, "-o", line);
        await frame("decode", protocol, line, "--pcap", capture);
        return compare(protocol, capture, mapping, 500);
      },
    }));
    const captured = (file: string, protocol: string, mapping: Mapping): Case => ({
      name: file,
      async check() {
        const path = join(process.env.PASSLOOM_DATA ?? "", file);
        return existsSync(path)
          ? compare(protocol, path, mapping, 1)
          : `${file} is missing: set PASSLOOM_DATA to its folder`;
      },
    });
    const real = [
      captured("frame-relay-ospf.pcap", "frame-relay", address),
      captured("cisco-hdlc.pcap", "cisco-hdlc", cisco),
    ];
    return checkCases([...real, ...(options.sample ? own.slice(0, 1) : own)], options);
  },
};

async function compare(protocol: string, capture: string, mapping: Mapping, least: number): Promise<string | null> {
  const columns = Object.keys(mapping).map((key) => key.split(" "));
  const asked = columns.flat().flatMap((field) => ["-e", field]);
  const { stdout } = await call(["tshark", "-n", "-r", capture, "-T", "fields", "-E", "occurrence=f", ...asked]);
  const shown = (value: string | number | undefined): string =>
    value === undefined || value === "" ? "-" : String(Number(value));
  const theirs = stdout
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => {
      const cells = line.split("\t");
      return columns.map(({ length }) => shown(cells.splice(0, length).find(Boolean))).join(" ");
    });
  const ours = (await frame("decode", protocol, capture, "--fields")).stdout
    .trim()
    .split("\n")
    .map((line) => {
      const fields = Object.fromEntries(line.split(" ").map((pair) => pair.split("=")));
      return Object.values(mapping)
        .map((pick) => shown(pick(fields)))
        .join(" ");
    });
  return ours.length < least ? `only ${ours.length} frames were read` : firstDifference(linesOf(ours), linesOf(theirs));
}
