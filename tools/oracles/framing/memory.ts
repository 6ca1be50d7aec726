/** `frame encode` and `frame decode` must need no more memory for a long stream than for a short one. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { checkCases, type Suite } from "../suite.ts";
import { command, linesOf, seededFrames } from "./support.ts";

const mostGrowth = 1.25;
const reportsPeak = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export const framingMemory: Suite = {
  name: "framing-memory",
  summary: "the peak memory of encode and decode, on streams of 10 and of 100 MB",
  run(options) {
    const [short, long] = options.sample ? [10, 30] : [10, 100];
    async function check(): Promise<string | null> {
      const [before, after] = [await peaksOf(short), await peaksOf(long)];
      console.log(
        `peak MB of encode and decode: ${before.join(" and ")} for ${short} MB, ${after.join(" and ")} for ${long} MB`,
      );
      return after.every((peak, index) => peak <= mostGrowth * before[index]) ? null : "memory grows with the stream";
    }
    return checkCases([{ name: `${long} MB through a pipe`, check }], options);
  },
};

/** Sends that many megabytes of frames through both commands, and checks that they come out again. */
async function peaksOf(megabytes: number): Promise<number[]> {
  const megabyte = Buffer.from(linesOf(seededFrames(1024, 1024, 1024)));
  const [node, main] = command;
  const [encode, decode] = ["encode", "decode"].map((name) =>
    spawn(node, ["--import", reportsPeak, main, "frame", name, "hdlc"]),
  );
  const [sent, received] = [createHash("md5"), createHash("md5")];
  const pieces: Buffer[] = new Array(megabytes).fill(megabyte);
  for (const piece of pieces) sent.update(piece);
  for (const { stdin } of [encode, decode]) stdin.on("error", () => {});
  Readable.from(pieces).pipe(encode.stdin);
  encode.stdout.pipe(decode.stdin);
  const reports = Promise.all([text(encode.stderr), text(decode.stderr)]);
  for await (const piece of decode.stdout) received.update(piece);
  if (sent.digest("hex") !== received.digest("hex")) throw new Error(`the frames came out changed: ${await reports}`);
  return (await reports).map((kilobytes) => Math.round(Number(kilobytes) / 1024));
}
