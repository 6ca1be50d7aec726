/** The keyboard, labels, themes and small windows. */
import { strict as assert } from "node:assert";
import type { Scenario, Visit } from "./visit.ts";

const source = "int main(void) { int n = 0; while (n < 9) n += 2; return n; }";

export const access: readonly Scenario[] = [
  {
    name: "the keyboard reaches every control, and each has a name",
    async play(visit) {
      const { page } = visit;
      await visit.open({ source });
      await visit.settle();
      await page.getByRole("tab", { name: "Targets" }).press("ArrowRight");
      await visit.expect("[role=tab]:focus", ["Passes"]);
      await page.locator("#open").focus();
      const reached = new Set<string>();
      for (let count = 0; count < 30; count++) {
        reached.add(await page.evaluate("document.activeElement.closest('[id]')?.id"));
        await page.keyboard.press("Escape");
        await page.keyboard.press("Tab");
      }
      const wanted = ["run", "share", "source", "levels", "pipeline", "followed-target", "steps", "graph", "input"];
      assert.deepEqual(
        wanted.filter((id) => !reached.has(id)),
        [],
      );
      const tree = await page.locator("body").ariaSnapshot();
      assert.doesNotMatch(tree, /- (button|textbox|combobox|listbox|radio|checkbox|tab|img|separator)(:| \[|$)/m);
      const divider = page.getByLabel("Width of the editors");
      await divider.press("ArrowRight");
      assert.ok(Number(await divider.getAttribute("aria-valuenow")) > 33);
      await page.keyboard.press("Control+Enter");
      await visit.expect("#output .ending", ["Exit status 10"]);
    },
  },
  {
    name: "the theme follows the system, until it is chosen",
    async play(visit) {
      await visit.page.emulateMedia({ colorScheme: "dark" });
      await visit.page.locator("#theme[aria-pressed=true]").waitFor();
      assert.ok((await brightness(visit)) < 50);
      await visit.press("Dark theme");
      await visit.page.reload();
      await visit.page.locator("#theme[aria-pressed=false]").waitFor();
      assert.ok((await brightness(visit)) > 200);
    },
  },
  {
    name: "no view is wider than a narrow window",
    async play(visit) {
      await visit.page.setViewportSize({ width: 340, height: 700 });
      await visit.open({ source, targets: ["m68k", "mips"] });
      for (const name of ["Passes", "Remarks", "Targets"]) {
        await visit.page.getByRole("tab", { name }).click();
        await visit.settle();
        assert.ok(Number(await visit.page.evaluate("document.documentElement.scrollWidth")) <= 340, name);
      }
    },
  },
];

async function brightness({ page }: Visit): Promise<number> {
  return Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor")));
}
