// Fills in the listings of docs/combinations.md from the passes that each one names, and checks what its text claims.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { memoryHost, opt } from "@passloom/cli";
import { expect, test } from "vitest";
import { statusOf } from "../back-end/compile.ts";

const page = fileURLToPath(new URL("../../docs/combinations.md", import.meta.url));
const source = readFileSync(new URL("../../examples/combinations.c", import.meta.url), "utf8");
const listing = /^```\n; ([a-z,-]+)\n[^`]*```$/gm;
const text = readFileSync(page, "utf8");

const steps = [];
for (const [, passes] of text.matchAll(listing)) {
  const all = [...steps.map((step) => step.passes), passes].join();
  const log = [];
  const host = { ...memoryHost({ "combinations.c": source }), log: (line) => log.push(line) };
  const [{ bytes }] = await opt(["-t", "mips", "--verify-each", "--remarks", "-p", all, "combinations.c"], host);
  const whole = new TextDecoder().decode(bytes);
  const code = whole.slice(whole.indexOf("function")).replace(/^ +virtual .*\n| \| .*/gm, "");
  const remarks = log.filter((line) => line && !steps.some((step) => step.remarks.includes(line)));
  steps.push({ passes, whole, code, remarks });
}

const [naive, local, global, rotated, stepped, regrouped, selected, scheduled, allocated, finished] = steps;
const count = (code, pattern) => code.match(new RegExp(`\\b(${pattern})\\b`, "g"))?.length ?? 0;
/** The block that stores twice and divides. */
const loopOf = ({ code }) => code.split(/^b\d.*:$/m).findLast((block) => count(block, "div") > 0);

test("the page shows what the passes give", async () => {
  const filled = text
    .replace(/^```c\n[^`]*```$/m, () => `\`\`\`c\n${source}\`\`\``)
    .replace(listing, (_, passes) => {
      const { code, remarks } = steps.find((step) => step.passes === passes);
      return `\`\`\`\n; ${passes}\n${remarks.map((line) => `; ${line}`).join("")}${code.trimEnd()}\n\`\`\``;
    });
  await expect(filled).toMatchFileSnapshot(page);
});

test.each(steps)("the program is right after $passes", async ({ whole }) => {
  const main = `void combinations(int, int *);
    int main(void) {
      int row[14], above[14] = {0};
      for (int n = 0; n < 13; n++) {
        row[n + 1] = 0;
        combinations(n, row);
        for (int i = n + 1; i >= 0; above[i] = row[i], i--)
          if (row[i] != (i ? above[i - 1] + above[i] : 1)) return 1 + n;
      }
    }`;
  expect(await statusOf("mips", { "step.ir": whole, "main.c": main }, "-O0")).toBe(0);
});

test("local numbering reads each of the four variables once, and subtracts once", () => {
  expect([count(loopOf(naive), "get"), count(loopOf(naive), "sub")]).toEqual([12, 2]);
  expect([count(loopOf(local), "get"), count(loopOf(local), "sub")]).toEqual([4, 1]);
});

test("SSA form has two phis and no variables", () => {
  expect([count(global.code, "phi"), count(global.code, "get|set")]).toEqual([2, 0]);
});

test("the rotated loop is one block, which no longer halves n", () => {
  expect([count(loopOf(rotated), "phi"), count(loopOf(rotated), "branch"), count(loopOf(rotated), "div")]).toEqual([
    2, 1, 1,
  ]);
});

test("pointers step in place of the subscripts' shifts", () => {
  expect([count(loopOf(rotated), "shl"), count(loopOf(stepped), "shl"), count(loopOf(stepped), "phi")]).toEqual([
    2, 0, 4,
  ]);
});

test("reassociation takes an addition out of the loop", () => {
  expect([count(loopOf(stepped), "add"), count(loopOf(regrouped), "add")]).toEqual([2, 1]);
});

test("selection halves by shifts", () => {
  expect([count(selected.code, "div"), count(selected.code, "sra")]).toEqual([1, 2]);
});

test("scheduling puts work between each of mult and div and its mflo", () => {
  const waits = /(mult|div) .*\n +mflo/g;
  expect([loopOf(selected).match(waits).length, loopOf(scheduled).match(waits)]).toEqual([2, null]);
  expect(scheduled.remarks.join()).toContain("pipeline-loops declined");
});

test("allocation leaves no copy and no frame", () => {
  expect(count(allocated.code, "copy|move|sp")).toBe(0);
});

test("stores fill the delay slots of both branches", () => {
  expect(finished.code.match(/^ +b\w+ .*\n +sw /gm)).toHaveLength(2);
});
