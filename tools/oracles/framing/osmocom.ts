/** `hdlc` and libosmocore's isdnhdlc must each decode what the other encodes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkCases, type Suite } from "../suite.ts";
import { call, firstDifference } from "../support/processes.ts";
import { frame, linesOf, seededFrames, sourcePath } from "./support.ts";

export const framingOsmocom: Suite = {
  name: "framing-osmocom",
  summary: "hdlc against libosmocore, in both directions",
  async run(options) {
    const [theirs, frames, ourLine, theirLine, decoded] = [
      "osmocom",
      "frames",
      "our-line",
      "their-line",
      "decoded",
    ].map((name) => join(options.scratch, name));
    const count = options.sample ? 1000 : 10_000;
    // Its encoder can loop for ever once it has been given frames of one byte.
    const text = linesOf(seededFrames(count, 2, 300));
    writeFileSync(frames, text);
    await call(["gcc", "-O2", sourcePath("osmocom.c"), "-losmocore", "-o", theirs]);

    async function toTheirs(): Promise<string | null> {
      await frame("encode", "hdlc", frames, "-o", ourLine);
      await call([theirs, "decode", ourLine, decoded]);
      return firstDifference(readFileSync(decoded, "latin1"), text);
    }

    async function fromTheirs(): Promise<string | null> {
      await call([theirs, "encode", frames, theirLine], { seconds: 30 });
      const { stdout, stderr } = await frame("decode", "hdlc", theirLine);
      return firstDifference(stdout, text) ?? (stderr || null);
    }

    const cases = [
      { name: `${count} frames to libosmocore`, check: toTheirs },
      { name: `${count} frames from libosmocore`, check: fromTheirs },
    ];
    return checkCases(cases, options);
  },
};
