/** Uses the playground in Chromium, as served by the command and as written out for another server. */
import { strict as assert } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { serveSite } from "../../../packages/cli/src/node/site-server.ts";
import { checkCases, type Suite, type SuiteOptions, sumOf, type Tally } from "../suite.ts";
import { access } from "./access.ts";
import { launchChromium } from "./browser.ts";
import { runCommand, startPlayground } from "./command.ts";
import { compiling } from "./compiling.ts";
import { keeping } from "./keeping.ts";
import { stopping } from "./stopping.ts";
import { type Scenario, Visit } from "./visit.ts";

const scenarios = [...compiling, ...stopping, ...keeping, ...access];

const hosted: Scenario = {
  name: "the written files work below any path, and load only the target that is shown",
  async play(visit) {
    await visit.open({ source: "int main(void) { return 5; }", targets: ["vax"] });
    await visit.expect("#output .ending", ["Exit status 5"]);
    const loaded = visit.requests.flatMap((url) => /[/-](m68k|mips|vax|d0)[-.]/.exec(url)?.[1] ?? []);
    assert.deepEqual(loaded, ["vax", "vax"]);
  },
};

export const playground: Suite = {
  name: "playground",
  summary: "the playground works in Chromium",
  async run(options) {
    const browser = await launchChromium();
    try {
      return sumOf([await served(browser, options), ...(options.sample ? [] : [await written(browser, options)])]);
    } finally {
      await browser.close();
    }
  },
};

async function served(browser: Browser, options: SuiteOptions): Promise<Tally> {
  const { url, child } = await startPlayground();
  try {
    const visit = await visitTo(browser, url);
    await visit.page.goto(url);
    const chosen = scenarios.filter(({ isInSample }) => isInSample || !options.sample);
    return await playInTurn(chosen, visit, options);
  } finally {
    child.kill();
  }
}

async function written(browser: Browser, options: SuiteOptions): Promise<Tally> {
  const folder = join(options.scratch, "a site");
  await runCommand(["playground", "-o", folder]);
  const site = new Map(readdirSync(folder).map((name) => [`deep/down/${name}`, readFileSync(join(folder, name))]));
  const { server, url } = await serveSite(site, 0);
  try {
    return await playInTurn([hosted], await visitTo(browser, `${url}deep/down/index.html`), options);
  } finally {
    server.close();
  }
}

async function visitTo(browser: Browser, url: string): Promise<Visit> {
  return new Visit(await browser.newPage({ viewport: { width: 1440, height: 860 } }), url);
}

/** They share one page, since a compiler takes seconds to warm. A failure leaves a screenshot. */
async function playInTurn(chosen: readonly Scenario[], visit: Visit, options: SuiteOptions): Promise<Tally> {
  const tallies: Tally[] = [];
  for (const { name, play } of chosen) {
    const check = async (): Promise<string | null> => {
      const thrown = await play(visit).then(
        () => [],
        (error: Error) => [error.message],
      );
      const fault = [...thrown, ...visit.mishaps.splice(0)].join("\n");
      if (fault) await visit.page.screenshot({ path: join(options.scratch, `${name}.png`) });
      return fault || null;
    };
    tallies.push(await checkCases([{ name, check }], options));
  }
  return sumOf(tallies);
}
