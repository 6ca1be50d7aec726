/** Prints what each reordering of loops saves on its program: `npm run benchmark:nests [TARGET]`. */
import { nestPrograms, runNestProgram } from "./nest-programs.ts";

const [target = "mips"] = process.argv.slice(2);
const figure = (count: number): string => count.toLocaleString("en");

console.log("| Program | Passes | Misses without | Misses with | Cycles without | Cycles with | Saved |");
console.log("| --- | --- | --: | --: | --: | --: | --: |");
for (const [name, passes] of Object.entries(nestPrograms)) {
  const before = await runNestProgram(name, target, passes.slice(1));
  const after = await runNestProgram(name, target, passes);
  if (before.output !== after.output) throw new Error(`${passes[0]} changed the output of ${name}.c`);
  const counts = [before.misses, after.misses, before.cycles, after.cycles].map(figure);
  const saved = `${Math.round(100 * (1 - after.cycles / before.cycles))}%`;
  console.log(`| ${[`${name}.c`, passes.join(", "), ...counts, saved].join(" | ")} |`);
}
