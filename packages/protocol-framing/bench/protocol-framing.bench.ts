/** The megabytes a second that the generated JavaScript encodes and decodes, with tables and bit by bit. */
import { Random } from "@passloom/ir/testing";
import { Bench } from "tinybench";
import { FrameDecoder, FrameEncoder } from "../src/host/index.ts";
import { codeOf, protocolOf } from "../test/support.ts";

const random = new Random(1);
const frame = new Uint8Array(500).map(() => random.below(256));
const bench = new Bench({ time: 200 });
for (const name of ["hdlc", "ppp", "sla"]) {
  for (const goal of ["speed", "size"]) {
    const code = codeOf(protocolOf(name), goal);
    const [encoder, decoder] = [new FrameEncoder(code), new FrameDecoder(code)];
    const line = encoder.encode(frame).slice();
    bench.add(`${name} for ${goal}, encode`, () => encoder.encode(frame));
    bench.add(`${name} for ${goal}, decode`, () => decoder.decode(line, () => {}));
  }
}
await bench.run();
for (const { name, result } of bench.tasks) {
  console.log(`${name.padEnd(26)}${((result.throughput.mean * frame.length) / 1e6).toFixed(1)} MB/s`);
}
