import { expect, test } from "vitest";
import { Results } from "../src/model/results.ts";
import { perform } from "../src/worker/perform.ts";

const unreachable = () => Promise.reject(new Error("the server answered 404"));

async function buildOf(source, pipeline) {
  const results = new Results({ source, pipeline, input: "", targets: ["m68k"], traced: "m68k", maxSteps: 1000 });
  await perform(results.job, unreachable, (report) => results.add(report));
  expect(results.isDone).toBe(true);
  return results.outcomes.get("m68k").build;
}

test("a diff holds what the pass changed, and not what was only numbered afresh", async () => {
  const source = "int f(int a, int b) {\n  int c = a / b;\n  if (a) b = a ^ b;\n  return b + a;\n}\n";
  const { steps } = await buildOf(source, "steps: [parse-c, ssa, dce, dce]");
  const changes = steps[2].diffs.get("f").filter(({ change }) => change !== "same");
  expect(changes).toEqual([{ change: "removed", line: { text: "  %2 = div i32 %0, %1", sourceLine: 2 } }]);
  expect(steps[3].diffs.size).toBe(0);
  expect(steps[3].code.get("f").blocks.map(({ successors }) => successors)).toEqual([[1, 2], [2], []]);
});

test("a pipeline loads no code", async () => {
  const { problems } = await buildOf("", "steps: [parse-c, ./pass.js, gnv]");
  expect(problems).toMatchObject([
    { message: "cannot load './pass.js': the playground runs only the built-in passes", place: { column: 18 } },
    { message: "unknown pass 'gnv'", hint: "did you mean 'gvn'?" },
  ]);
});

test("without its library a program is still listed", async () => {
  const { listing, problems, canRun } = await buildOf("int main(void) {\n  return 3;\n}\n", "steps: [include: O1]");
  expect(listing).toMatchObject({
    size: 4,
    lines: [
      { text: "main:" },
      { text: "moveq   #3,%d0", sourceLine: 2, cost: { bytes: 2, cycles: "4" } },
      { text: "rts" },
    ],
  });
  expect([problems[0].message, canRun]).toEqual([
    "cannot fetch the C library libc-m68k.a: the server answered 404",
    false,
  ]);
});
