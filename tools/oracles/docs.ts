/** Runs the commands that the README and the marked pages show. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readFolder } from "../build/files.ts";
import { commandsOf, isTested } from "../docs/page.ts";
import { runPage } from "../docs/run-page.ts";
import { checkCases, type Suite } from "./suite.ts";
import { projectPath } from "./support/places.ts";

export const docs: Suite = {
  name: "docs",
  summary: "the commands that the README and the tutorials show",
  run(options) {
    const marked = ["docs", "examples"].flatMap((folder) =>
      Object.entries(readFolder(folder, /\.md$/))
        .filter(([, page]) => isTested(page))
        .map(([name, page]) => [`${folder}/${name}`, page]),
    );
    // `npm test` runs the README's quick commands.
    const pages = options.sample ? marked : [["README.md", readFileSync(projectPath("README.md"), "utf8")], ...marked];
    const cases = pages.map(([name, page]) => {
      const commands = commandsOf(page).filter(({ isSlow }) => !(isSlow && options.sample));
      return { name, check: () => runPage(commands, join(options.scratch, name)) };
    });
    return checkCases(cases, options);
  },
};
