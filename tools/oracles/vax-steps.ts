/** Steps seeded random instructions, of every form in the VAX's description, on the simulator and on SIMH. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadMachine } from "../machines.ts";
import { Differences } from "./steps/cases.ts";
import { caseMaker, slab, type VaxCase } from "./steps/vax.ts";
import { type Suite, sumOf, type Tally } from "./suite.ts";
import { Simh } from "./vax/simh.ts";

const registerNames = [...Array.from({ length: 12 }, (_, number) => `r${number}`), "ap", "fp", "sp", "pc", "psl"];
/** Every exception's vector is zero, so that is where a fault leaves the program counter. */
const handler = 0;

export const vaxSteps: Suite = {
  name: "vax-steps",
  summary: "the simulator agrees with SIMH on random VAX instructions, one of each form for each seed",
  async run({ targets, seeds, sample, only, scratch }) {
    if (!targets.includes("vax")) return sumOf([]);
    const [first, last] = seeds ?? [1, sample ? 2 : 40];
    const casesFor = caseMaker(loadMachine("vax"), only ?? "");
    const simh = await Simh.start("vax780", 3600);
    try {
      const tallies: Tally[] = [];
      for (let seed = first; seed <= last; seed++) tallies.push(await checkBatch(simh, casesFor(seed), scratch));
      return sumOf(tallies);
    } finally {
      simh.stop();
    }
  },
};

async function checkBatch(simh: Simh, cases: readonly VaxCase[], folder: string): Promise<Tally> {
  const [imagePath, commandsPath] = [join(folder, "image"), join(folder, "commands")];
  const image = new Uint8Array(Math.max(0, ...cases.map(({ page }) => page + slab.stride)));
  for (const { page, bytes } of cases) image.set(bytes, page);
  writeFileSync(imagePath, image);
  writeFileSync(commandsPath, [`load -o ${imagePath} 0`, ...cases.flatMap(commandsFor), ""].join("\n"));
  const replies = (await simh.do(`do ${commandsPath}`)).split("next case").slice(1);
  const failures = cases.flatMap((step, index) => {
    const numbers = Array.from(replies[index].matchAll(/:\t([0-9A-F]+)/g), ([, digits]) => Number.parseInt(digits, 16));
    const differences = compare(step, numbers);
    return differences.length > 0 ? `FAILED ${step.name}: ${differences.join("; ")}` : [];
  });
  for (const failure of failures) console.log(failure);
  return { passed: cases.length - failures.length, failed: failures.length };
}

function commandsFor({ before, page }: VaxCase): string[] {
  return [
    "echo next case",
    ...registerNames.map((name, index) => `deposit ${name} ${before[index].toString(16)}`),
    ...["deposit trpirq 0", "step", `examine ${registerNames.join(",")},trpirq`],
    `examine -l ${(page + slab.start).toString(16)}/${slab.size.toString(16)}`,
  ];
}

function compare({ name, after }: VaxCase, numbers: readonly number[]): string[] {
  const [pendingTrap, ...longs] = numbers.slice(registerNames.length);
  const traps = pendingTrap !== 0 || numbers[registerNames.indexOf("pc")] === handler;
  // The description lets a comparison pass a reserved operand, and says so.
  if (traps && /, (cmp|tst)[fd] /.test(name)) return [];
  if (traps || !after) return traps === !after ? [] : [traps ? "it should trap" : "it should not trap"];
  const differences = new Differences();
  for (const [index, register] of registerNames.entries())
    differences.expect(register, after.registers[index], numbers[index]);
  for (const [index, long] of after.longs.entries()) differences.expect(`long ${index}`, long, longs[index]);
  return differences.all;
}
