import { expect, test } from "vitest";
import { describeFields, hexOf } from "../src/host/index.ts";
import { bytesOf, codeOf, protocolOf } from "./support.ts";

const quiet = "cr=0 fecn=0 becn=0 de=0";
const xid = "82 80 00 0e 05 02 01 04 06 02 01 04 07 01 07 09 01 0f";

test.each([
  ["frame-relay", "48d1 03cc", `address=two_octets dlci=301 ${quiet} kind=UI pf=0 data=cc`],
  ["frame-relay", "1a6f 00", "address=two_octets dlci=102 cr=1 fecn=1 becn=1 de=1 kind=other data=00"],
  ["frame-relay", "fcf0f9 00", `address=three_octets dlci=65534 ${quiet} kind=other data=00`],
  ["frame-relay", "186017 00", `address=three_with_control dlci=102 ${quiet} core=5 kind=other data=00`],
  ["frame-relay", "8000020d 00", `address=four_octets dlci=${2 ** 22 + 64 + 3} ${quiet} kind=other data=00`],
  ["frame-relay", "8000020f 00", `address=four_with_control dlci=${2 ** 16 + 1} ${quiet} core=3 kind=other data=00`],
  [
    "frame-relay",
    "faf1 af 82 0f 000f 0004 69313232 020102 0304 1860 48d0",
    "address=two_octets dlci=1007 cr=1 fecn=0 becn=0 de=0 kind=XID pf=0 group=CLLM group_length=15 " +
      "parameter_set=1764831794 reason=2 congested=102,301 data=",
  ],
  [
    "lapf",
    `1861 af ${xid}`,
    `address=two_octets dlci=102 ${quiet} kind=XID pf=0 group=negotiation group_length=14 ` +
      "send_size=260 receive_size=260 window=7 tenths=15 data=",
  ],
  ["lapf", "1861 fe03 41", `address=two_octets dlci=102 ${quiet} kind=I ns=127 nr=1 pf=1 data=41`],
  ["sdlc", "c1 d9", "address=193 kind=REJ nr=6 pf=1 data="],
  [
    "lapb",
    "03 22 9105 b4 41",
    "address=3 kind=I nr=1 pf=0 ns=1 format=modulo8 q=1 d=0 group=1 channel=5 packet=Data pr=5 more=1 ps=2 data=41",
  ],
  ["sla", "0201 0002 0002 0100 00ff", "kind=Routing source=2 entries=2 hops=1,0 via=0,255 data="],
  ["ppp", "ff03 c021 01", "address=all_stations protocol_size=two_octets protocol=49185 data=01"],
  ["ppp", "21 45", "address=left_out protocol_size=one_octet protocol=33 data=45"],
  ["bisync+polling", "1002 4142 17", "kind=Transparent end=23 data=4142"],
])("%s reads %s, and builds it again", (name, hex, expected) => {
  const protocol = protocolOf(name);
  const [code, frame, built] = [codeOf(protocol), bytesOf(hex), new Uint8Array(100)];
  const fields = code.new_fields();
  expect(code.parse(fields, frame, 0, frame.length)).toBe(0);
  expect(describeFields(protocol, fields, frame)).toBe(expected);
  const length = code.build(fields, frame, fields.data_start, fields.data_length, built, 0);
  expect(hexOf(built.subarray(0, length))).toBe(hexOf(frame));
});

test("a list of parameters that is cut short ends in the data", () => {
  const protocol = protocolOf("frame-relay");
  const [code, frame] = [codeOf(protocol), bytesOf("1861 af 8280000e 6301ff 070107 050201")];
  const fields = code.new_fields();
  code.parse(fields, frame, 0, frame.length);
  expect(describeFields(protocol, fields, frame)).toMatch(/group_length=14 window=7 data=050201$/);
});
