import { fileURLToPath } from "node:url";
import { opt } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { describe, expect, test } from "vitest";
import { nestPrograms, runNestProgram } from "../../tools/bench/nest-programs.ts";

/** Why each pass must refuse its program once ILLEGAL is defined. */
const obstacles = {
  interchange: /declined: an anti dependence from the read of 'a' .* has distance \(1, -1\)/,
  tile: /declined: a flow dependence from the write to 'a' .* has distance \(1, -1\)/,
  fuse: /declined: in one loop, the order would change: an anti dependence .* has distance \(1\)/,
  distribute: /declined: its statements are on a cycle: a flow dependence from the write to 'c' .* distance \(1\)/,
  reverse: /declined: an anti dependence .* has distance \(0, 1\)/,
  skew: /declined: .* has direction \(<, >\), which no small skew turns forwards/,
};

describe.each(Object.entries(nestPrograms))("%s.c", (name, passes) => {
  test("prints the same in fewer cycles", async () => {
    const before = await runNestProgram(name, "mips", passes.slice(1));
    const after = await runNestProgram(name, "mips", passes);
    expect(after.output).toMatch(/^[\da-f]+\n$/);
    expect(after.output).toBe(before.output);
    expect(after.misses).toBeLessThan(0.75 * before.misses);
    expect(after.cycles).toBeLessThan(0.9 * before.cycles);
  });

  test("is left alone where a dependence forbids the change", async () => {
    let remarks = "";
    const host = Object.assign(new NodeHost(), { log: (text: string) => (remarks += text) });
    const path = fileURLToPath(new URL(`programs/${name}.c`, import.meta.url));
    const list = `ssa,clean-cfg,gvn,dce,${passes[0]}`;
    await opt(
      ["-t", "mips", "-DILLEGAL", "--cache", "size=2k,ways=2", `--remarks=${passes[0]}`, "-p", list, path],
      host,
    );
    expect(remarks).toMatch(obstacles[name]);
    expect(remarks).not.toContain(`remark: ${passes[0]}:`);
  });
});
