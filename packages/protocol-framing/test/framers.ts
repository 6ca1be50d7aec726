import { Random } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { FrameDecoder, hexOf } from "../src/host/index.ts";
import { bitsOf, bytesOf, codeOf, decoded, encoded, lineOf, protocolOf } from "./support.ts";

const digits = "313233343536373839";
const described = (line, rest = "") => `name: p\nline: ${line}\nlength: { longest: 40 }\n${rest}`;
const crc8 = "check: { width: 8, polynomial: 7 }";

describe.each(["speed", "size"])("for %s", (goal) => {
  test.each([
    ["hdlc", digits, `7e ${digits} 6e90 7e`],
    ["hdlc", "18617f", "7e 18 61 df cc e4 fc fc"],
    ["hdlc", "186103ff7e", "7e 18 61 03 df 7d 55 b8 f8 f9"],
    ["hdlc+marking", "18617f", "7e 18 61 df cc e4 fc fe"],
    ["hdlc+fcs32", digits, `7e ${digits} 2639f4 95fdfc`],
    ["ppp", "18617f", "7e 7d38 61 7f 6672 7e"],
    ["ppp", "186373", "7e 7d38 63 73 ba8b 7e"],
    ["bisync", "10031003", "1616 1002 101003 101003 1003 80b3"],
    ["sla", "18617f", "1616 1002 18617f 1083 36ef"],
  ])("%s sends %s as %s", (name, frame, line) => {
    expect(encoded(protocolOf(name), [frame], goal)).toBe(line.replaceAll(" ", ""));
    expect(decoded(protocolOf(name), line, goal)).toEqual({ frames: [frame], dropped: {} });
  });

  // The catalogue's values for 123456789.
  test.each([
    ["width: 5, polynomial: 5, initial: 0x1f, reflected: true, xor: 0x1f", "19"],
    ["width: 7, polynomial: 9", "75"],
    ["width: 12, polynomial: 0x80f, reflectedResult: true, bytes: high-first", "0daf"],
    ["width: 16, polynomial: 0x1021, initial: 0xffff", "29b1"],
    ["width: 24, polynomial: 0x864cfb, initial: 0xb704ce", "21cf02"],
    ["width: 32, polynomial: 0x04c11db7, initial: 0xffffffff, xor: 0xffffffff", "fc891918"],
  ])("the CRC {%s} is %s", (check, value) => {
    const protocol = protocolOf(
      described("{ kind: byte-stuffed, flag: 1, escape: 0x40, xor: 4 }", `check: { ${check} }`),
    );
    expect(encoded(protocol, [digits], goal)).toBe(`01${digits}${value}01`);
    expect(decoded(protocol, `01${digits}${value}01`, goal).frames).toEqual([digits]);
  });
});

const lines = {
  ...{ hdlc: "hdlc", marking: "hdlc+marking", ppp: "ppp", sla: "sla" },
  "a short flag, high bit first": described('{ kind: bit-stuffed, flag: "011110", order: high-first }', crc8),
  SLIP: described("{ kind: byte-stuffed, flag: 0xc0, escape: 0xdb, substitutes: [[0xc0, 0xdc], [0xdb, 0xdd]] }"),
  "one sync byte": described(
    "{ kind: synchronous, sync: 0x32, syncs: 1, escape: 16, start: 2, ends: [3], order: high-first }",
  ),
};

describe.each(Object.entries(lines))("%s", (_, source) => {
  const protocol = protocolOf(source, source.includes(":") ? {} : { longest: 40 });
  const awkward = [0xff, 0xff, 0x7e, 0x7d, 0x10, 0x16, 0x02, 0x83, 0xc0, 0xdb, 0x00];
  const bytes = (random, length) =>
    hexOf(new Uint8Array(length).map(() => random.pick([random.below(256), random.pick(awkward)])));

  test("frames survive in pieces of any size, and tables agree with the bitwise code", () => {
    const random = new Random(1);
    const frames = Array.from({ length: 200 }, () => bytes(random, 2 + random.below(39)));
    const line = encoded(protocol, frames);
    expect(encoded(protocol, frames, "size")).toBe(line);
    for (const goal of ["speed", "size"]) {
      expect(decoded(protocol, line, goal, () => 1 + random.below(9))).toEqual({ frames, dropped: {} });
    }
  });

  test("the encoder takes pieces, keeps within its room, and can abort and idle", () => {
    const code = codeOf(protocol);
    const [encoder, output, frame] = [code.new_encoder(), new Uint8Array(400), bytesOf("ff107e7ddbffff".repeat(5))];
    code.encoder_init(encoder);
    let length = code.encode(encoder, frame, 0, 9, output, 0);
    length += code.encode_abort(encoder, output, length);
    for (let count = 0; count < 20; count++) expect(code.encode_idle(encoder, output, length++)).toBe(1);
    const start = length;
    for (let at = 0; at < frame.length; at += 7) length += code.encode(encoder, frame, at, 7, output, length);
    length += code.encode_end(encoder, output, length);
    expect(length - start).toBeLessThanOrEqual(2 * frame.length + code.OVERHEAD);
    const { frames, dropped } = decoded(protocol, hexOf(output.subarray(0, length)));
    expect([frames, Object.values(dropped)]).toEqual([[hexOf(frame)], [1]]);
  });

  test("noise and endless frames stay within the buffer, and the next frame arrives", () => {
    const random = new Random(2);
    const opening = encoded(protocol, ["5555"]).slice(0, 10);
    const line = `${bytes(random, 8000)}${opening}${"55".repeat(3000)}${"ff".repeat(50)}${encoded(protocol, ["0102", "0304"])}`;
    const results = ["speed", "size"].map((goal) => decoded(protocol, line, goal, () => 1 + random.below(200)));
    expect(results[0]).toEqual(results[1]);
    expect(results[0].frames.at(-1)).toBe("0304");
    expect(results[0].dropped.too_long).toBeGreaterThan(0);
    const decoder = new FrameDecoder(codeOf(protocol));
    const guarded = (target, index, value) => {
      if (index >= target.length) throw new Error(`a store to element ${index}`);
      target[index] = value;
      return true;
    };
    decoder.state.frame = new Proxy([...decoder.state.frame], {
      set: guarded,
      get: (it, key) => (key === "subarray" ? () => null : it[key]),
    });
    expect(() => decoder.decode(bytesOf(line), () => {})).not.toThrow();
  });
});

describe("Q.922's invalid frames", () => {
  const protocol = protocolOf("frame-relay", { highest_dlci: 991 });
  const bits = (frame) => bitsOf(encoded(protocolOf("hdlc+marking"), [frame])).replace(/1*$/, "");
  const good = bits("186103aa");

  test.each([
    ["no opening flag", "unbounded", good.slice(8)],
    ["no closing flag", "aborted", `${good.slice(0, -8)}11111111`],
    ["too few octets", "too_short", bits("1861")],
    ["a part of an octet", "not_octets", `${good.slice(0, 20)}000${good.slice(20)}`],
    ["a wrong FCS", "bad_check", `${good.slice(0, 8)}1${good.slice(9)}`],
    ["an address of one octet", "one_octet_address", bits("190303")],
    ["a DLCI that is not supported", "unsupported_dlci", bits("fcf103")],
    ["an address that does not end", "bad_header", bits("1860000003")],
  ])("%s is counted as %s, and the next frame arrives", (_, cause, bad) => {
    for (const goal of ["speed", "size"]) {
      expect(decoded(protocol, lineOf(bad + good), goal)).toEqual({ frames: ["186103aa"], dropped: { [cause]: 1 } });
    }
  });

  test("one that the end of the line cuts off is unbounded", () => {
    expect(decoded(protocol, lineOf(good + good).slice(0, -6))).toEqual({
      frames: ["186103aa"],
      dropped: { unbounded: 1 },
    });
  });

  test("flags may be shared, repeated, or share a zero, at any phase", () => {
    for (let phase = 0; phase < 8; phase++) {
      const line = `${"1".repeat(phase)}${good}${good.slice(8)}${"01111110".repeat(9)}${"1111110".repeat(9)}${good.slice(1)}`;
      expect(decoded(protocol, lineOf(line))).toEqual({ frames: Array(3).fill("186103aa"), dropped: {} });
    }
  });
});

test("sla finds SYN at every phase afresh for each frame, and ignores DLE SYN", () => {
  const sla = protocolOf("sla");
  const frame = bitsOf("1616 1002 18 1016 617f 1083 36ef");
  const line = Array.from({ length: 8 }, (_, phase) => "0".repeat(phase) + frame).join("");
  expect(decoded(sla, lineOf(line))).toEqual({ frames: Array(8).fill("18617f"), dropped: {} });
  expect(decoded(sla, `1616100218 1055 ${lineOf(frame)}`)).toEqual({ frames: ["18617f"], dropped: { bad_escape: 1 } });
  expect(decoded(sla, `1616100218 ${lineOf(frame)}`)).toEqual({ frames: ["18617f"], dropped: { unbounded: 1 } });
});

test("ppp ignores bare control characters that its map names, and only those", () => {
  expect(decoded(protocolOf("ppp"), "7e 7d 11 38 61 13 7f 6672 7e").frames).toEqual(["18617f"]);
  expect(encoded(protocolOf("ppp", { accm: 0 }), ["18617f"])).toBe("7e18617f66727e");
});

test("BISYNC's messages keep their control characters", () => {
  const messages = ["4205", "04", "1030", "15", "02414203", "0148024117", "1002101603100303", "01481002100317"];
  const protocol = protocolOf("bisync+polling");
  expect(decoded(protocol, encoded(protocol, messages))).toEqual({ frames: messages, dropped: {} });
  expect(encoded(protocol, ["10021003100303"])).toBe(encoded(protocolOf("bisync"), ["10031003"]));
});
