/** The figures of the appendix "Pioneering Protocols", with a generated station on each side. */
import { describe, expect, test } from "vitest";
import { decoded, protocolOf, Station } from "./support.ts";

/** Each step is what a station must say next, and who hears it. Those in `garbled` are damaged on the way. */
function replay(steps) {
  for (const [speaker, expected, hearers, isGarbled] of steps) {
    const line = speaker.sayLine();
    expect(decoded(speaker.protocol, line).frames.join(" ")).toBe(expected);
    const damaged = line.slice(0, 6) + (line[6] === "4" ? "5" : "4") + line.slice(7);
    for (const hearer of hearers) hearer.hearLine(isGarbled ? damaged : line);
  }
}

describe("SDLC", () => {
  function connected() {
    const [primary, secondary] = [0, 1].map(() => new Station(protocolOf("sdlc"), { secondary: 0xc1 }));
    const down = (control) => [primary, `c1${control}`, [secondary]];
    const up = (control, isGarbled) => [secondary, `c1${control}`, [primary], isGarbled];
    primary.request("connect");
    replay([down("11"), up("1f"), down("93"), up("73")]);
    return { primary, secondary, down, up };
  }

  test("Figure A-5: a poll, and the setting of the mode", () => {
    const { primary, secondary } = connected();
    expect([primary.signals(), secondary.signals()]).toEqual([["connected"], ["connected"]]);
  });

  test("Figure A-6: three packets", () => {
    const { primary, secondary, down, up } = connected();
    for (const data of ["a0", "a1", "a2"]) secondary.queue(data);
    replay([down("11"), up("00a0"), up("02a1"), up("14a2"), down("71")]);
    expect(primary.delivered).toEqual(["a0", "a1", "a2"]);
  });

  test("Figure A-7: a full window, a garbled packet, and counts that wrap", () => {
    const { primary, secondary, down, up } = connected();
    const packets = Array.from({ length: 9 }, (_, index) => `b${index}`);
    for (const data of packets.slice(0, 8)) secondary.queue(data);
    replay([down("11"), ...["00b0", "02b1", "04b2", "06b3", "08b4", "0ab5"].map((it) => up(it)), up("0cb6", true)]);
    expect([secondary.say(), primary.say()]).toEqual([[], []]);
    primary.tick(1000);
    replay([down("d1")]);
    secondary.queue(packets[8]);
    replay([up("0cb6"), up("0eb7"), up("10b8"), down("31")]);
    expect(primary.delivered).toEqual(packets);
  });

  test("RNR holds the data back, and DISC ends the connection", () => {
    const { primary, secondary, down, up } = connected();
    secondary.queue("a0");
    primary.request("pause");
    replay([down("15"), up("11")]);
    primary.request("resume");
    replay([down("11"), up("10a0")]);
    primary.request("disconnect");
    replay([down("53"), up("73")]);
    expect([primary.state, secondary.state]).toEqual(["disconnected", "disconnected"]);
  });
});

test("BISYNC's Figure A-2: three polls, two blocks inward, a selection, and a NAK", () => {
  const protocol = protocolOf("bisync+polling");
  const a = new Station(protocol, { transparent: 0, stations: 3, destination: 0x43 });
  const [b, c, d] = [0x42, 0x43, 0x44].map((address) => new Station(protocol, { transparent: 0, address }));
  const all = [b, c, d];
  d.queue("6869");
  d.queue("6a6b");
  a.request("control");
  replay([
    ...[
      [a, "4205", all],
      [b, "04", [a]],
      [a, "4305", all],
      [c, "04", [a]],
    ],
    ...[
      [a, "4405", all],
      [d, "02686917", [a]],
      [a, "1030", all],
      [d, "026a6b03", [a]],
      [a, "1031", all],
    ],
    ...[
      [a, "4205", all],
      [b, "04", [a]],
    ],
  ]);
  a.queue("6c6d");
  replay([
    ...[
      [a, "04 4305", all],
      [c, "1030", [a]],
      [a, "026c6d03", all, true],
      [c, "15", [a]],
    ],
    ...[
      [a, "026c6d03", all],
      [c, "1031", [a]],
    ],
  ]);
  expect([a, b, c, d].map(({ delivered }) => delivered)).toEqual([["6869", "6a6b"], [], ["6c6d"], []]);
  expect([a.own.queued, ...all.flatMap((station) => station.say())]).toEqual([0]);
});
