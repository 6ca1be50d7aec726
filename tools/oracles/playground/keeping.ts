/** Links, reloads, and text from strangers. */
import { strict as assert } from "node:assert";
import type { Scenario } from "./visit.ts";

const mine = "/* Mine: é, 漢字 */\nint main(void) { return 4; }";
const markup = "<img src=x onerror=alert(1)>";

export const keeping: readonly Scenario[] = [
  {
    name: "edits survive a link, a damaged link and a reload",
    isInSample: true,
    async play(visit) {
      const { page } = visit;
      await visit.open({ source: "int shared;" });
      await visit.press("Share");
      const link = await page.getByLabel("Link", { exact: true }).inputValue();
      await visit.write("source", mine);
      await page.goto(link.slice(0, -9));
      await page.getByRole("alert").getByText("This link is damaged").waitFor();
      assert.equal(await visit.textOf("source"), mine);
      await page.goto(link);
      await page.locator("#source").getByText("shared").waitFor();
      await visit.press("Go back to it");
      await page.reload();
      await visit.expect("#output .ending", ["Exit status 4"]);
      await page.locator("#source .cm-content").press("Control+z");
      assert.equal(await visit.textOf("source"), mine);
    },
  },
  {
    name: "a shared pipeline loads no code",
    isInSample: true,
    async play(visit) {
      const names = ["./page.js", `${visit.url}worker.js`, "yaml"];
      await visit.settle();
      await visit.open({ source: "int loading;", pipeline: `steps: ${JSON.stringify(["parse-c", ...names])}` });
      await visit.expect("#problems li", /(runs only the built-in passes.*\n.*){2}unknown pass 'yaml'/);
      const asked = visit.requests.filter((url) => /\/(page\.js|worker\.js|yaml)$/.test(url));
      assert.deepEqual(asked, []);
    },
  },
  {
    name: "markup in a program stays text",
    isInSample: true,
    async play(visit) {
      const source = `#warning ${markup}\n#include <stdio.h>\nint main(void) { return puts("${markup}") < 0; }`;
      await visit.open({ source, view: "passes" });
      await visit.expect("#output pre", [`${markup}\n`]);
      await visit.page.getByLabel("Function").selectOption("(data and symbols)");
      for (const place of ["#problems", "#diff", "#targets"]) assert.ok((await visit.texts(place))[0].includes(markup));
      assert.equal(await visit.page.locator("main img").count(), 0);
    },
  },
];
