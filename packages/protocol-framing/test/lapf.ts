import { describe, expect, test } from "vitest";
import { hostEndpoint, runLink } from "../src/host/index.ts";
import { protocolOf, Station } from "./support.ts";

/** Frames on DLCI 102. */
const command = (rest) => `1861${rest}`;
const response = (rest) => `1a61${rest}`;
const [sabme, ua, disc] = [command("7f"), response("73"), command("53")];

function stationIn(state) {
  const station = new Station(protocolOf("lapf"), { connection: 102 });
  if (state === "establishing") station.request("connect");
  else if (state !== "released") station.hear(sabme);
  if (state === "releasing") station.request("disconnect");
  if (state === "recovering") station.tick(30_000);
  station.say();
  station.signals();
  expect(station.state).toBe(state);
  return station;
}

/** The state, and the letter of the error if one was signalled. */
function outcomeOf(station) {
  return (
    station.state +
    (station.signals().includes("error") ? ` ${String.fromCharCode(station.own.variables.error_code)}` : "")
  );
}

describe("Table 5: unsolicited responses", () => {
  const states = ["released", "establishing", "releasing", "established", "recovering"];
  test.each([
    ["UA, F = 1", "73", "released C, established, released, established C, recovering C"],
    ["UA, F = 0", "63", "released D, establishing D, releasing D, established D, recovering D"],
    ["DM, F = 1", "1f", "released, released, released, established B, establishing B"],
    ["DM, F = 0", "0f", "establishing, establishing, releasing, establishing E, establishing E"],
    ["RR, F = 1", "0101", "released, establishing, releasing, established A, established"],
    ["RR, F = 0", "0100", "released, establishing, releasing, established, recovering"],
    ["I, F = 1", "000141", "released, establishing, releasing, established A, established"],
  ])("%s", (_, frame, expected) => {
    const outcomes = states.map(stationIn).map((station) => {
      station.hear(response(frame));
      return outcomeOf(station);
    });
    expect(outcomes.join(", ")).toBe(expected);
  });
});

describe("Table V-1: the other errors", () => {
  test.each([
    [sabme, "established F"],
    [command("0102"), "establishing J"],
    [response("870000000000"), "establishing K"],
    [command("0d00"), "establishing L"],
    [command("01"), "establishing N"],
    [command("7f00"), "establishing N"],
    [command(`0000${"00".repeat(261)}`), "establishing O"],
  ])("case %#", (frame, expected) => {
    const station = stationIn("established");
    station.hear(frame);
    expect(outcomeOf(station)).toBe(expected);
  });

  test.each([
    ["establishing", sabme, "released G"],
    ["releasing", disc, "released H"],
    ["recovering", command("0101"), "establishing I"],
  ])("%s tries again N200 times", (state, frame, expected) => {
    const station = stationIn(state);
    for (let count = 0; count < 3; count++) {
      station.tick(1499);
      expect(station.say()).toEqual([]);
      station.tick(1);
      expect(station.say()).toEqual([frame]);
    }
    station.tick(1500);
    expect(outcomeOf(station)).toBe(expected);
  });
});

test("set-up and release", () => {
  const [a, b] = [stationIn("released"), stationIn("released")];
  for (const [request, frame, signal] of [
    ["connect", sabme, "connected"],
    ["disconnect", disc, "disconnected"],
  ]) {
    a.request(request);
    expect(a.say()).toEqual([frame]);
    b.hear(frame);
    expect(b.say()).toEqual([ua]);
    a.hear(ua);
    expect([a.signals(), b.signals()]).toEqual([[signal], [signal]]);
  }
});

test("a gap gets one REJ, a busy station answers RNR, and another DLCI is counted", () => {
  const station = stationIn("established");
  station.hear(command("0000a0"), command("0400a2"), command("0600a3"));
  expect(station.say()).toEqual([response("0902")]);
  station.request("pause");
  station.hear(command("0201a1"));
  expect(station.say()).toEqual([response("0502"), response("0503")]);
  station.request("resume");
  station.hear(command("0200a1"), "48d10400a2");
  expect([station.say(), station.delivered]).toEqual([
    [response("0102"), response("0104")],
    ["a0", "a1"],
  ]);
  expect(station.own.decoder.dropped[station.code.DROP_UNSUPPORTED_DLCI]).toBe(1);
});

test("the window is k, falls to a quarter on REJ and to five eighths on BECN, and opens again by turns", () => {
  const station = stationIn("established");
  const control = (value) => ((2 * value) & 0xff).toString(16).padStart(2, "0");
  const turn = (acknowledge) => {
    while (station.queue("aa"));
    const count = station.say().length;
    station.hear(acknowledge(station.own.variables));
    return count;
  };
  const ready = ({ vs }) => response(`01${control(vs)}`);
  expect(turn(({ va }) => response(`09${control(va + 2)}`))).toBe(7);
  expect(Array.from({ length: 8 }, () => turn(ready))).toEqual([1, 2, 3, 4, 5, 6, 7, 7]);
  expect([
    turn(({ vs }) => `1a6501${control(vs)}`),
    turn(({ vs }) => response(`05${control(vs)}`)),
    turn(ready),
  ]).toEqual([7, 4, 0]);
});

test.each(["lapf", "sdlc", "bisync+polling"])("%s moves data both ways over a faulty line", (name) => {
  const protocol = protocolOf(name);
  const endpoints = protocol.procedure.trial.stations.map(({ set, requests }) =>
    hostEndpoint(protocolOf(name, Object.fromEntries(set)), requests),
  );
  const settings = {
    loss: 0.05,
    damage: 0.05,
    seed: 3,
    bytes: [6000, 6000],
    bitsPerSecond: 64_000,
    delayMilliseconds: 30,
  };
  const { fault, stations } = runLink(protocol, endpoints, settings);
  expect([fault, ...stations.map(({ delivered }) => delivered)]).toEqual([null, 6000, 6000]);
  for (const fate of ["lost", "damaged"])
    expect(stations[0].frames[fate] + stations[1].frames[fate]).toBeGreaterThan(0);
});

test("the link notices a procedure that loses data", () => {
  const sla = protocolOf("sla");
  const claimed = { ...sla, procedure: { ...sla.procedure, trial: { ...sla.procedure.trial, isReliable: true } } };
  const endpoints = [1, 2].map((host) => hostEndpoint(protocolOf("sla", { host }), ["attach"]));
  const settings = { loss: 0.2, damage: 0, seed: 1, bytes: [20_000, 0], bitsPerSecond: 64_000, delayMilliseconds: 0 };
  expect(runLink(claimed, endpoints, settings).fault).toMatch(/data was lost/);
});
