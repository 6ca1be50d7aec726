/** Compiled stations on two simulated machines must move their data over a line that loses and damages frames. */
import { type Case, checkCases, type Suite } from "../suite.ts";
import { frame } from "./support.ts";

const faults = ["--loss", "2.5%", "--damage", "2.5%"];

const whole = [
  "lapf -t m68k -t vax --bytes 1M",
  "sdlc -t mips -t m68k --bytes 32k --both -Os",
  "bisync -t vax -t mips --bytes 8k --both",
];
const sample = ["lapf -t m68k -t js --bytes 32k --both -O1"];

export const framingLink: Suite = {
  name: "framing-link",
  summary: "a megabyte over LAPF from a 68000 to a VAX, and the other procedures, on a faulty line",
  run(options) {
    const caseOf = (name: string): Case => ({
      name,
      async check() {
        const { stdout } = await frame("link", ...name.split(" "), ...faults, ...options.flags);
        console.log(stdout.trimEnd());
        if (/of which 0 were lost|and 0 damaged/.test(stdout)) return "the line had no faults";
        return stdout.includes("everything arrived once and in order") ? null : "not everything arrived";
      },
    });
    return checkCases((options.sample ? sample : whole).map(caseOf), options);
  },
};
