import { expect, test } from "vitest";
import { succeeds, workspace } from "./workspace.ts";

const slip = `name: my-slip
line: { kind: byte-stuffed, flag: 0xc0, escape: 0xdb, substitutes: [[0xc0, 0xdc], [0xdb, 0xdd]] }
length: { longest: 64 }
`;

const loop = `#include <stdio.h>
#include "my_slip.h"
static struct my_slip_encoder encoder;
static struct my_slip_decoder decoder;
int main(void) {
  unsigned char frame[2] = {0xc0, 7}, line[MY_SLIP_ENCODED_SIZE(2)];
  my_slip_encoder_init(&encoder);
  my_slip_decoder_init(&decoder);
  unsigned count = my_slip_encode(&encoder, frame, 2, line);
  count += my_slip_encode_end(&encoder, line + count);
  my_slip_decode(&decoder, line, count);
  putchar('0' + count);
  return !decoder.ready || decoder.length != 2 || decoder.frame[0] != 0xc0 || decoder.frames != 1;
}`;

test("frames go to a line and on to a capture, and those dropped are counted", () => {
  const { passloom, read } = workspace();
  expect(passloom("frame encode hdlc -o line", "18 61 7f\n1903aa\n")).toEqual(succeeds());
  expect(Buffer.from(read("line"), "latin1").toString("hex")).toMatch(/^7e1861dfcce4fcfc/);
  const counts = "dropped 1 of 2 frames\n  one_octet_address: 1\n";
  expect(passloom("frame decode lapf line --pcap a.pcap")).toEqual({ ...succeeds(), stderr: counts });
  expect(passloom("frame decode hdlc a.pcap")).toEqual(succeeds("18617f\n"));
});

test("bad hex gets its position, and leaves the old output", () => {
  const { passloom, read, list } = workspace({ line: "old" });
  const { status, stderr } = passloom("frame encode ppp -o line", "0102\n01x2\n");
  expect([status, read("line"), list()]).toEqual([1, "old", ["line"]]);
  expect(stderr).toContain("<stdin>:2:3: error: 'x' is not a hex digit");
});

test("a user's protocol compiles to an object and a header, even for 16-bit characters", () => {
  const { passloom } = workspace({ "slip.yaml": slip, "loop.c": loop });
  expect(passloom("frame compile slip.yaml -t d0 -O1 --verify-each")).toEqual(succeeds());
  expect(passloom("run -t d0 loop.c my_slip.o")).toEqual(succeeds("5"));
});
