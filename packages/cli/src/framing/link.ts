/** What `frame link` does. */
import { fail } from "@passloom/ir";
import { type Endpoint, type LinkReport, runLink } from "@passloom/protocol-framing/host";
import { UsageError } from "../flags/flag-table.ts";
import type { FrameOptions } from "../flags/frame-flags.ts";
import type { Host } from "../toolchain/host.ts";
import type { Catalogue } from "./find-protocol.ts";
import { hostTarget, startStation } from "./stations.ts";

const letters = ["A", "B"];

export async function linkStations(
  catalogue: Catalogue,
  given: string,
  options: FrameOptions,
  host: Host,
  print: (text: string) => void,
): Promise<void> {
  const [first = { target: hostTarget, machineFolder: null }, second = first, third] = options.stations;
  if (third) throw new UsageError("a link has two stations, but three machines are given");
  if (options.loss + options.damage > 1) throw new UsageError("--loss and --damage come to more than 1");
  const label = catalogue.withProcedure(given);
  const protocol = catalogue.protocol(label, options.settings);
  const endpoints: Endpoint[] = [];
  for (const [index, { set, requests }] of protocol.procedure?.trial.stations.entries() ?? []) {
    const own = catalogue.protocol(label, new Map([...set, ...options.settings]));
    endpoints.push(await startStation(own, requests, [first, second][index], options, host));
  }
  if (endpoints.length === 0) fail(`'${protocol.name}' has no procedure, and so no stations`);

  const bytes = [options.bytes, options.bothWays ? options.bytes : 0] as const;
  const trace = (time: number, sender: number, fields: string, fate: string): void =>
    print(
      `${seconds(time).padStart(9)} ${letters[sender]} ${fate.padEnd(7)} ${fields.replace(/(data=\w{32})\w+$/, "$1…")}\n`,
    );
  const report = runLink(protocol, endpoints, { ...options, bytes, trace: options.traces ? trace : undefined });
  const names = [first, second].map(
    ({ target, machineFolder }, index) => `${letters[index]} (${target ?? machineFolder})`,
  );
  print(report.stations.map((station, index) => summaryOf(names[index], station, bytes[index])).join(""));
  if (report.fault) fail(report.fault, null, "--trace prints every frame");
  const isWhole = report.stations.every(({ delivered }, index) => delivered === bytes[index]);
  print(
    `${isWhole ? "everything" : "the rest"} arrived once and in order, in ${seconds(report.milliseconds)} s of the line's time\n`,
  );
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(2);
}

function summaryOf(
  name: string,
  { frames, delivered, signals }: LinkReport["stations"][number],
  bytes: number,
): string {
  const parts = [
    `sent ${frames.sent + frames.lost + frames.damaged} frames, of which ${frames.lost} were lost and ${frames.damaged} damaged`,
    ...(bytes > 0 ? [`${delivered} of its ${bytes} bytes arrived`] : []),
    ...(signals.size > 0 ? [`signals: ${[...signals].map(([signal, count]) => `${signal} ${count}`).join(", ")}`] : []),
  ];
  return `${name} ${parts.join("; ")}\n`;
}
