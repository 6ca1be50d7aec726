/** Captures of each format and byte order are read in pieces, and their packets are written again. */
import { isCapture, PcapReader, pcapHeader, pcapRecord } from "@passloom/protocol-framing/host";
import { bytesOf, inputOf, type Parser } from "./sample.ts";

const packet = { bytes: Uint8Array.of(0x18, 0x61, 3), microseconds: 2_000_003 };

const inHexadecimal = {
  "big-endian pcap in nanoseconds": `a1b23c4d 00020004 00000000 00000000 0000ffff 0000006b
    00000002 00000bb8 00000002 00000002 1861  00000003 00000000 00000001 00000009 7e`,
  pcapng: `0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000
    01000000 20000000 6b000000 00000000 09000100 09000000 00000000 20000000
    06000000 24000000 00000000 00000000 83841e00 02000000 02000000 18610000 24000000
    03000000 14000000 02000000 18610000 14000000`,
  "big-endian pcapng": `0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c
    00000001 00000014 006b0000 00000000 00000014
    00000006 00000024 00000000 00000000 001e8483 00000002 00000002 18610000 00000024`,
};

export const pcap: Parser = {
  name: "pcap",
  isText: false,
  samples() {
    const written = [pcapHeader(107), pcapRecord(packet), pcapRecord(packet, [0, 1])].map(inputOf).join("");
    const others = Object.entries(inHexadecimal).map(([origin, digits]) => {
      return { origin, input: inputOf(Buffer.from(digits.replace(/\s/g, ""), "hex")), read };
    });
    return [{ origin: "pcap", input: written, read }, ...others];
  },
};

function read(input: string): void {
  const bytes = bytesOf(input);
  const reader = new PcapReader("a.pcap", (each) => pcapRecord(each));
  isCapture(bytes);
  for (let start = 0; start < bytes.length; start += 29) reader.push(bytes.subarray(start, start + 29));
  reader.end();
}
