/** Reads the sections `line` and `check`. */
import { crcOf, ones } from "../crc.ts";
import type { BitStuffedLine, ByteStuffedLine, Check, Line, SynchronousLine } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import { readNumber } from "./expressions.ts";
import type { Section } from "./layers.ts";
import type { Scope } from "./scope.ts";

const kinds = {
  "bit-stuffed": { read: bitStuffed, keys: ["flag", "idle"] },
  "byte-stuffed": { read: byteStuffed, keys: ["flag", "escape", "xor", "substitutes", "controls"] },
  synchronous: { read: synchronous, keys: ["sync", "syncs", "idle", "escape", "start", "ends", "abort", "messages"] },
};

export function readLine(section: Section, scope: Scope): Line {
  const kind = section.need("kind").text as Line["kind"];
  const { read, keys } = kinds[kind];
  for (const [key, entry] of section.entries) {
    if (![...keys, "kind", "order"].includes(key))
      entry.fail(`a ${kind} line has no '${key}'`, `it has ${keys.join(", ")}`);
  }
  return { ...read(section, scope), isHighBitFirst: section.get("order")?.text === "high-first" };
}

function bitStuffed(section: Section): BitStuffedLine {
  const [flag, idle] = [section.need("flag"), section.get("idle")];
  if (!/^01{4,6}0$/.test(flag.text)) flag.fail("a flag is 4 to 6 ones between zeros", 'write it in quotes: "01111110"');
  if (idle && idle.text !== "flags" && idle.text !== "ones") idle.fail("this line idles with flags or ones");
  return { kind: "bit-stuffed", run: flag.text.length - 3, idle: idle?.text === "ones" ? "ones" : "flags" };
}

/** Gives a reader of bytes that refuses one which it has read before. */
function distinctBytes(scope: Scope): (entry: Entry) => number {
  const seen = new Set<number>();
  return (entry) => {
    const byte = readNumber(entry, scope, 0, 0xff);
    if (seen.has(byte)) entry.fail(`the byte ${hex(byte)} already has another meaning`);
    seen.add(byte);
    return byte;
  };
}

function byteStuffed(section: Section, scope: Scope): ByteStuffedLine {
  const [special, original] = [distinctBytes(scope), distinctBytes(scope)];
  const [xorEntry, mapEntry] = [section.get("xor"), section.get("controls")];
  const map = mapEntry ? readNumber(mapEntry, scope) : 0;
  const line: ByteStuffedLine = {
    kind: "byte-stuffed",
    flag: special(section.need("flag")),
    escape: special(section.need("escape")),
    xor: xorEntry ? readNumber(xorEntry, scope, 0, 0xff) : 0,
    substitutes: section
      .all("substitutes")
      .map(({ children }) => [original(children[0]), readNumber(children[1], scope, 0, 0xff)]),
    controls: Array.from({ length: 32 }, (_, byte) => byte).filter((byte) => (map >>> byte) & 1),
  };
  const substitutes = new Map(line.substitutes);
  const originals = new Map(line.substitutes.toReversed().map(([byte, substitute]) => [substitute, byte]));
  for (const byte of [line.flag, line.escape, ...line.controls]) {
    const sent = substitutes.get(byte) ?? byte ^ line.xor;
    const isLost = sent === line.flag || (sent !== line.escape && line.controls.includes(sent));
    if (isLost || (originals.get(sent) ?? sent ^ line.xor) !== byte) {
      section.place.fail(
        `${hex(byte)} would be escaped as ${hex(sent)}, which means something else`,
        "change 'xor' or 'substitutes'",
      );
    }
  }
  return line;
}

function synchronous(section: Section, scope: Scope): SynchronousLine {
  const special = distinctBytes(scope);
  const byte = (entry: Entry): number => readNumber(entry, scope, 0, 0xff);
  const [syncs, idle, abort, messages] = ["syncs", "idle", "abort", "messages"].map((key) => section.get(key));
  const listed = (key: string): number[] => messages?.get(key)?.children.map(byte) ?? [];
  return {
    kind: "synchronous",
    sync: special(section.need("sync")),
    syncs: syncs ? readNumber(syncs, scope, 1, 32) : 2,
    escape: special(section.need("escape")),
    start: special(section.need("start")),
    ends: section.need("ends").children.map(special),
    abort: abort ? special(abort) : null,
    idle: idle ? special(idle) : 0xff,
    messages: messages ? { texts: listed("texts"), controls: listed("controls") } : null,
  };
}

export function readCheck(section: Section, scope: Scope): Check | null {
  if (section.entries.size === 0) return null;
  const width = readNumber(section.need("width"), scope, 1, 32);
  const number = (entry: Entry | undefined): number => (entry ? readNumber(entry, scope, 0, ones(width)) : 0);
  const reflectsBytes = section.get("reflected")?.value === true;
  const reflectsResult = (section.get("reflectedResult")?.value ?? reflectsBytes) === true;
  const order = section.get("bytes")?.text;
  const check: Check = {
    ...{ width, reflectsBytes, reflectsResult },
    polynomial: number(section.need("polynomial")),
    initial: number(section.get("initial")),
    xor: number(section.get("xor")),
    isLowByteFirst: order ? order === "low-first" : reflectsResult,
  };
  const test = section.get("test");
  const found = crcOf(check, new TextEncoder().encode("123456789"));
  if (test && number(test) !== found) {
    test.fail(
      `these parameters give ${hex(found)} for 123456789`,
      "write the polynomial unreflected, without its top term",
    );
  }
  return check;
}

function hex(value: number): string {
  return `0x${value.toString(16).padStart(2, "0")}`;
}
