/** Runs two stations against each other in simulated time, and checks the data that each delivers. */
import type { Procedure } from "../procedure.ts";
import type { Protocol } from "../protocol.ts";
import { mostRoom } from "./driver.ts";
import type { Endpoint } from "./endpoint.ts";
import { describeFields } from "./fields.ts";
import { Flow } from "./flow.ts";
import { load } from "./framer.ts";
import { type Fate, type Faults, seeded, Wire } from "./wire.ts";

export interface LinkSettings extends Faults {
  readonly seed: number;
  /** How much each station sends. */
  readonly bytes: readonly [number, number];
  readonly bitsPerSecond: number;
  readonly delayMilliseconds: number;
  /** Hears of every frame that a station sends. */
  trace?(milliseconds: number, sender: number, fields: string, fate: Fate): void;
}

export interface LinkReport {
  readonly milliseconds: number;
  /** For each station: what became of its frames, how much of its data arrived, and how often it gave each signal. */
  readonly stations: readonly {
    readonly frames: Readonly<Record<Fate, number>>;
    readonly delivered: number;
    readonly signals: ReadonlyMap<string, number>;
  }[];
  readonly fault: string | null;
}

/** How long the run goes on after the last data, to catch a duplicate; and how long it waits for progress. */
const [lingering, patience] = [5000, 300_000];

export function runLink(protocol: Protocol, endpoints: readonly Endpoint[], settings: LinkSettings): LinkReport {
  const { queue, signals: names, trial } = protocol.procedure as Procedure;
  const { seed, bitsPerSecond, delayMilliseconds, trace } = settings;
  const step = Math.max(1, Math.min(20, Math.floor((8000 * mostRoom) / bitsPerSecond)));
  const bytesBy = (time: number): number => Math.floor((time * bitsPerSecond) / 8000);
  const [framer, random] = [load(protocol), seeded(seed)];
  let [now, lastProgress] = [0, 0];

  const sides = endpoints.map((endpoint, index) => {
    const wire: Wire = new Wire(framer, Math.ceil(delayMilliseconds / step), settings, random, (frame, fate) =>
      trace?.(now, index, describeFields(protocol, wire.monitor.state.fields, frame), fate),
    );
    const flow = new Flow(settings.bytes[index], queue.bytes, 2 * seed + index, trial.isReliable);
    return { endpoint, wire, flow, queued: 0, signals: new Map<string, number>() };
  });
  const isUp = (): boolean => sides.every(({ signals }) => trial.awaited === null || signals.has(names[trial.awaited]));
  const isDone = (): boolean =>
    isUp() &&
    sides.every(({ flow, queued }) => (trial.isReliable ? flow.passed : flow.accepted - queued) === flow.pieces);
  const fault = (): string | null => sides[0].flow.fault ?? sides[1].flow.fault;

  for (; !fault() && now - lastProgress < (isDone() ? lingering + delayMilliseconds : patience); now += step) {
    for (const [index, side] of sides.entries()) {
      const { flow, wire, signals } = side;
      const other = sides[1 - index];
      const reply = side.endpoint({
        milliseconds: step,
        input: other.wire.receive(),
        offers: isUp() ? flow.offers(queue.frames - side.queued) : [],
        room: bytesBy(now + step) - bytesBy(now),
      });
      wire.send(reply);
      [flow.accepted, side.queued] = [flow.accepted + reply.accepted, reply.queued];
      for (const data of reply.delivered) other.flow.deliver(data);
      if (reply.accepted > 0 || reply.delivered.length > 0) lastProgress = now + step;
      for (const name of names.filter((_, bit) => (reply.signals >> bit) & 1))
        signals.set(name, (signals.get(name) ?? 0) + 1);
    }
  }
  const stall = isUp() ? `nothing more arrived for ${patience / 1000} s` : "the link never came up";
  return {
    milliseconds: lastProgress,
    stations: sides.map(({ wire, flow, signals }) => ({
      frames: wire.counts,
      delivered: flow.deliveredBytes,
      signals,
    })),
    fault: fault() ?? (isDone() ? null : stall),
  };
}
