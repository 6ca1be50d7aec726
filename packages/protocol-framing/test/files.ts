import { expect, test } from "vitest";
import { HexReader, hexOf, isCapture, PcapReader, pcapHeader, pcapRecord } from "../src/host/index.ts";
import { bytesOf } from "./support.ts";

function inPieces(reader, bytes) {
  for (let at = 0; at < bytes.length; at += 3) reader.push(bytes.subarray(at, at + 3));
  reader.end();
}

function framesOf(bytes) {
  const frames = [];
  inPieces(new HexReader("f", 4, (frame) => frames.push(hexOf(frame))), Buffer.from(bytes));
  return frames;
}

function packetsOf(bytes) {
  const packets = [];
  expect(isCapture(bytes)).toBe(true);
  inPieces(
    new PcapReader("f", (packet, type) => packets.push([type, packet.microseconds, hexOf(packet.bytes)])),
    bytes,
  );
  return packets;
}

test("hex may be spelt and saved in many ways", () => {
  const text = "\ufeff18 61 7F\r\n\r\n# a comment é\n0x01,0x02 # 03\r0a:0b";
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
    expect(framesOf(bytes)).toEqual(["18617f", "0102", "0a0b"]);
  }
});

test.each([
  ["00\r\n0g", "f:2:2: error: 'g' is not a hex digit"],
  ["1 2", "f:1:1: error: a byte needs two hex digits"],
  ["0102030405", "f:1:9: error: a frame has at most 4 bytes"],
])("%j is refused", (text, message) => {
  expect(() => framesOf(text)).toThrow(message);
});

test("pcap is read in either byte order, and pcapng too", () => {
  const written = Buffer.concat([pcapHeader(107), pcapRecord({ bytes: bytesOf("1861"), microseconds: 2_000_003 })]);
  const nanoseconds = "a1b23c4d 00020004 00000000 00000000 0000ffff 0000006b 00000002 00000bb8 00000002 00000002 1861";
  const blocks = [
    "0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000",
    "01000000 14000000 6b000000 00000000 14000000",
    "06000000 24000000 00000000 00000000 83841e00 02000000 02000000 18610000 24000000",
  ];
  for (const bytes of [written, bytesOf(nanoseconds), bytesOf(blocks.join(""))]) {
    expect(packetsOf(bytes)).toEqual([[107, 2_000_003, "1861"]]);
    expect(() => packetsOf(bytes.subarray(0, -1))).toThrow("ends in the middle of a record");
  }
  expect(() => packetsOf(written.fill(0xff, 32, 36))).toThrow("is damaged");
});
