/** Builds a station with its driver, and starts it on a simulator. */
import { fail } from "@passloom/ir";
import { MicrocodeProcessor, readMb, Stop } from "@passloom/microcode";
import type { Protocol } from "@passloom/protocol-framing";
import { driverSource, type Endpoint, hostEndpoint, remoteEndpoint } from "@passloom/protocol-framing/host";
import { printHeader } from "@passloom/protocol-framing/print";
import { launch, ProcessorFault } from "@passloom/simulator";
import type { FrameOptions, StationTarget } from "../flags/frame-flags.ts";
import { Options } from "../flags/options.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";
import { compileText } from "../toolchain/compile-text.ts";
import type { Host } from "../toolchain/host.ts";
import { linkerOf } from "../toolchain/link.ts";
import { Session } from "../toolchain/session.ts";
import { codeOf } from "./compile.ts";

export const hostTarget = "js";

/** The instructions that a station runs at a time, and the most that it may run without answering. */
const [slice, patience] = [4000, 1e9];

export async function startStation(
  protocol: Protocol,
  requests: readonly string[],
  where: StationTarget,
  options: FrameOptions,
  host: Host,
): Promise<Endpoint> {
  if (where.target === hostTarget) return hostEndpoint(protocol, requests);
  const own = Object.assign(new Options(), options, where, { level: options.level ?? "O2" });
  const session = new Session(own, await chooseTarget(own, host), host);
  const executable = await session.report(() => executableOf(session, protocol, requests));
  const pipe = new Pipe();
  const run = session.microcode ? runnerOfMicrocode(executable, pipe) : runnerOf(session, executable, pipe);
  return remoteEndpoint((message) => {
    pipe.input = message;
    return (count) => {
      try {
        for (let steps = 0; pipe.output.length < count; steps += slice) {
          if (steps > patience) fail(`the station on ${session.target.label} does not answer`);
          run();
        }
      } catch (error) {
        if (!(error instanceof ProcessorFault || error instanceof Stop)) throw error;
        fail(`the station on ${session.target.label} has stopped: ${error.message}`);
      }
      return Uint8Array.from(pipe.output.splice(0, count));
    };
  });
}

async function executableOf(session: Session, protocol: Protocol, requests: readonly string[]): Promise<Uint8Array> {
  const unit = { form: "protocol", protocol, prefix: "link" } as const;
  const station = { path: "<station>", bytes: await codeOf(session, unit, "object") };
  const text = printHeader(unit) + driverSource(protocol, requests, session.microcode ? "console" : "system");
  const driver = { path: "<driver>", bytes: await compileText(session, { path: "<driver>", text }) };
  return (await linkerOf(session))([driver, station]);
}

/** A program's standard streams. It reads nothing, and tries again, until it is given its next message. */
class Pipe {
  input: Uint8Array = new Uint8Array(0);
  readonly output: number[] = [];

  readonly read = (buffer: Uint8Array): number => {
    const taken = this.input.subarray(0, buffer.length);
    buffer.set(taken);
    this.input = this.input.subarray(taken.length);
    return taken.length;
  };

  readonly write = (_: number, bytes: Uint8Array): void => {
    for (const byte of bytes) this.output.push(byte);
  };
}

function runnerOf({ target }: Session, executable: Uint8Array, { read, write }: Pipe): () => void {
  const { processor } = launch(target.machine, executable, { read, write });
  return () => processor.run(processor.instructions + slice);
}

function runnerOfMicrocode(executable: Uint8Array, { read, write }: Pipe): () => void {
  const next = new Uint8Array(1);
  const processor = new MicrocodeProcessor(readMb(executable, "<station>"), {
    read: () => (read(next) ? next[0] : -1),
    write,
  });
  return () => {
    for (let step = 0; step < slice; step++) processor.step();
  };
}
