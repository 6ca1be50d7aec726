import { expect, test } from "vitest";
import { succeeds, workspace } from "./workspace.ts";

const doubling = ["prove", "-t", "m68k", "--from", "add.l %d0,%d0", "--to", "lsl.l #1,%d0"];

test("a replacement is proved with its dead flag", () => {
  expect(workspace().passloom([...doubling, "--dead", "v,d1"])).toEqual(succeeds("proved\n"));
});

test("a file's rules are each proved or refuted, on the target that it names", () => {
  const rule = "registers: {d: data}, before: 'add.l {d},{d}', after: 'lsl.l #1,{d}'";
  const text = `target: m68k\nrewrites:\n  - {name: right, ${rule}, dead: V}\n  - {name: wrong, ${rule}}\n`;
  const { status, stdout } = workspace({ "rules.yaml": text }).passloom("prove rules.yaml");
  expect(stdout).toMatch(/^rules.yaml:3:5: right: proved\nrules.yaml:4:5: wrong: refuted\n/);
  expect(stdout).toContain("counterexample, confirmed by the simulator");
  expect(stdout).toContain("dead as well: v\n");
  expect(status).toBe(1);
});

test("an unknown dead flag is a wrong call", () => {
  const { status, stderr } = workspace().passloom([...doubling, "--dead", "q"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("m68k has no register or flag 'q'")]);
});
