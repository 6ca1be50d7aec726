/** The playground's views of a compile. */
import { strict as assert } from "node:assert";
import { readFileSync } from "node:fs";
import { projectPath } from "../support/places.ts";
import { runCommand } from "./command.ts";
import { quickPipeline, type Scenario } from "./visit.ts";

const twice = "int twice(int a, int b) {\n  if (a) return (a + b) * (a + b);\n  return 0;\n}\n";

export const compiling: readonly Scenario[] = [
  {
    name: "the first page runs on every target, and counts as the command does",
    isInSample: true,
    async play(visit) {
      await visit.expect("#output .target", ["m68k", "mips", "vax", "d0"]);
      await visit.expect("#output pre, #output .ending", ["Exit status 0", "27 takes 111 steps\n"]);
      const example = projectPath("packages/playground/src/page/examples/collatz.c");
      assert.equal(await visit.textOf("source"), readFileSync(example, "utf8"));
      const cycles = /cycles: (\d+)/.exec(await runCommand(["run", "-t", "vax", "-O2", "--stats", example]))?.[1];
      await visit.expect("[data-target=vax] [data-unit=cycles]", [Number(cycles).toLocaleString("en")]);
      await visit.expect("[data-unit=bytes], [data-unit=words]", /^(\d+\n){3}\d+$/);
    },
  },
  {
    name: "a line of C lights its assembly",
    isInSample: true,
    async play(visit) {
      await visit.open({ source: twice, targets: ["mips", "vax"] });
      await visit.settle();
      await visit.page.locator("#source .cm-line").nth(1).click();
      await visit.expect("[data-target=mips] .lit", /^mult /m);
      await visit.page.locator("[data-target=vax] .row", { hasText: "mull" }).hover();
      await visit.expect("#source .lit", [twice.split("\n")[1]]);
      await visit.expect("#output", ["There is no main to run."]);
    },
  },
  {
    name: "errors in C and in contracts are marked in place",
    isInSample: true,
    async play(visit) {
      await visit.open({ source: 'int main(void) {\n  return sizeof "é→" + missing;\n}\n' });
      await visit.expect("#source .cm-lintRange-error", ["missing"]);
      await visit.write("pipeline", quickPipeline.replace("  - ssa\n", ""));
      await visit.expect("#pipeline .cm-lintRange-error", ["gvn"]);
      await visit.expect("#problems li", /pipeline.yaml:3:5.*'gvn' requires \{ssa: true\}.*add 'ssa' before it/);
      await visit.write("pipeline", quickPipeline.replace("  - include: legalise\n", ""));
      await visit.expect("#pipeline .cm-lintRange-error", ["back-end"]);
    },
  },
  {
    name: "the passes show a diff and a graph",
    isInSample: true,
    async play(visit) {
      await visit.open({ source: twice, view: "passes", pipeline: "steps: [parse-c, ssa, gvn, gvn]" });
      await visit.expect(".step.changed .pass", ["parse-c", "ssa", "gvn"]);
      await visit.expect(".step.unchanged .pass", ["gvn"]);
      await visit.page.locator(".step").first().click();
      await visit.press("Next change");
      await visit.page.locator("#steps").press("ArrowDown");
      await visit.expect("#step-name", ["gvn"]);
      await visit.expect("#diff del", /= add i32/);
      await visit.expect("#diff ins", /= mul i32 (%\d+), \1\b/);
      await visit.expect(".graph .heading", ["b0", "b1", "b2"]);
      assert.equal(await visit.page.locator(".graph .edge").count(), 2);
    },
  },
  {
    name: "a pipeline's names are completed",
    async play(visit) {
      await visit.open({ source: twice, pipeline: "" });
      const offered = visit.page.locator(".cm-completionLabel");
      for (const [start, typed, wanted] of [
        ["steps:\n  - ", "coal", "coalesce-memory"],
        ["steps:\n  - include: ", "leg", "legalise"],
        ["steps:\n  - pass: regalloc\n    options: { ", "allo", "allocator"],
        ["steps:\n  - pass: gvn\n    when: not ", "pipe", "pipelined"],
      ]) {
        await visit.write("pipeline", start);
        await visit.page.keyboard.type(typed);
        await offered.getByText(wanted, { exact: true }).click();
        assert.equal((await visit.textOf("pipeline")).replace(/: $/, ""), start + wanted);
      }
    },
  },
  {
    name: "another pipeline shows what it changes, and expanding one changes nothing",
    async play(visit) {
      await visit.open({ source: twice });
      await visit.press("O0");
      await visit.settle();
      await visit.press("O2");
      await visit.expect("[data-target=m68k] .figures .better", /^−\d/);
      const before = await visit.texts("[data-target=m68k] .row");
      await visit.press("Expand");
      await visit.press("Expand");
      await visit.expect("[data-target=m68k] .row", before);
      await visit.expect("#status", ["Compiled in your browser"]);
    },
  },
  {
    name: "what the D0 lacks is no error in the program",
    async play(visit) {
      await visit.open({ source: "int main(void) { return 1.5f * 2; }", targets: ["mips", "d0"] });
      await visit.expect("[data-target=d0] .refusal", /float/);
      await visit.expect("#problems li", []);
      await visit.expect("#output .ending", ["Exit status 3"]);
    },
  },
  {
    name: "every example compiles cleanly and runs alike everywhere",
    async play(visit) {
      const outputs = {
        "One pass at a time": /^$/,
        "A checksum, bit by bit": /^31C3\n$/,
        "Counting words of input": /^3 lines, 13 words\n$/,
        "Mandelbrot, with and without an FPU": /####/,
        "Loops over pixels": /^128 pixels are lit\n$/,
      };
      for (const [title, output] of Object.entries(outputs)) {
        await visit.chooseExample(title);
        await visit.expect("#output .ending", ["Exit status 0"]);
        await visit.expect("#output pre", output);
        await visit.expect("#problems li, .column:not([hidden]) .refusal:not(:empty)", []);
      }
      await visit.expect("#remarks li", /didcoalesce-memory/);
    },
  },
];
