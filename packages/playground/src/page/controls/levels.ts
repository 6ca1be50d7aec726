/** The buttons above the pipeline. */
import { canExpand, editablePipeline, expandIncludes } from "../../model/pipeline-text.ts";
import { button, byId, onClick } from "../dom.ts";
import type { State } from "../state.ts";

const levels = ["O0", "O1", "O2", "Os"];

export function wireLevels(state: State): void {
  for (const level of levels) {
    const pipeline = editablePipeline(level, catalogue.pipelines);
    const choice = button({}, () => state.change({ pipeline }), level);
    byId("levels").append(choice);
    state.watch((workspace) => {
      choice.ariaPressed = String(workspace.pipeline === pipeline);
    });
  }
  const expanded = (): string => expandIncludes(state.workspace.pipeline, catalogue.pipelines);
  onClick("expand", () => state.change({ pipeline: expanded() }));
  state.watch(({ pipeline }) => {
    byId("expand").ariaDisabled = String(!canExpand(pipeline, catalogue.pipelines));
  });
}
