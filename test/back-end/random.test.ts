import { builtInTarget } from "@passloom/cli";
import { printModule } from "@passloom/ir";
import { callable, randomProgram } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { statusOf } from "./compile.ts";

const ways = [
  ["-O0"],
  ["-O2"],
  ["-Os"],
  ["-O1", "--skip", "lay-blocks,idioms,combine,rewrite,share-constants,hoist-heads,merge-tails,outline,chain-branches"],
  ["-O2", "--skip", "schedule"],
];

test.each(["m68k", "mips", "vax"])("random programs run on %s as they do on the interpreter", async (target) => {
  const { machine } = await builtInTarget(target);
  for (let seed = 0; seed < 5; seed++) {
    const module = randomProgram(seed, machine.layout);
    const program = printModule(module, machine).replaceAll("@main", "@checksum");
    const expected = callable(module, machine)("main", 3, -70000);
    const main = `int checksum(int, int); int main(void) { return checksum(3, -70000) != ${expected}; }`;
    const status = await statusOf(target, { "program.ir": program, "main.c": main }, ...ways[seed % ways.length]);
    expect(status, `seed ${seed}`).toBe(0);
  }
});
