/** Wires the page together. */
import { cpp } from "@codemirror/lang-cpp";
import { pipelinePath, sourcePath } from "../model/messages.ts";
import { wireDividers } from "./controls/dividers.ts";
import { wireLevels } from "./controls/levels.ts";
import { wireOpenMenu } from "./controls/open-menu.ts";
import { wireRunning } from "./controls/running.ts";
import { wireSharing } from "./controls/sharing.ts";
import { wireTabs, wireTargets } from "./controls/tabs.ts";
import { wireTheme } from "./controls/theme.ts";
import { Display } from "./display.ts";
import { byId } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { pipelineLanguage } from "./editor/pipeline-help.ts";
import { State } from "./state.ts";
import { Threads } from "./threads.ts";

wireTheme();
wireDividers();
const state = new State();
await wireSharing(state);

const source = new Editor({
  parent: byId("source"),
  label: "C source",
  text: state.workspace.source,
  extensions: cpp(),
  onEdit: (text) => state.change({ source: text }),
});
const pipeline = new Editor({
  parent: byId("pipeline"),
  label: "Pipeline",
  text: state.workspace.pipeline,
  extensions: pipelineLanguage,
  onEdit: (text) => state.change({ pipeline: text }),
});
const input = byId<HTMLTextAreaElement>("input");
input.addEventListener("input", () => state.change({ input: input.value }));
state.watch((workspace) => {
  source.setText(workspace.source);
  pipeline.setText(workspace.pipeline);
  if (input.value !== workspace.input) input.value = workspace.input;
});

wireOpenMenu(state);
wireLevels(state);
wireTabs(state);
wireTargets(state);

const editors = new Map(Object.entries({ [sourcePath]: source, [pipelinePath]: pipeline }));
const display = new Display(state, editors, new Threads(byId("results"), source));
// The query names the build, so that a cache never mixes the files of two.
const worker = new URL(`worker.js${new URL(import.meta.url).search}`, import.meta.url);
wireRunning(state, worker, (results) => display.show(results));

// Not every browser lets the keyboard reach a pane that only scrolls.
for (const id of ["diff", "graph", "output"]) byId(id).tabIndex = 0;
