/** The choice of view, and of the targets that it shows. */
import { type TargetName, targetNames, views } from "../../model/workspace.ts";
import { byId, element, onClick } from "../dom.ts";
import type { State } from "../state.ts";

export function wireTabs(state: State): void {
  for (const view of views) onClick(`${view}-tab`, () => state.change({ view }));
  byId("tabs").addEventListener("keydown", ({ key }) => {
    const index = views.indexOf(state.workspace.view);
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[key];
    if (next === undefined) return;
    state.change({ view: views.at(next % views.length) });
    byId(`${state.workspace.view}-tab`).focus();
  });
  state.watch((workspace) => {
    for (const view of views) {
      const isChosen = view === workspace.view;
      Object.assign(byId(`${view}-tab`), { ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 });
      byId(view).hidden = !isChosen;
    }
    byId("shown-targets").hidden = workspace.view !== "targets";
    byId("followed-target").hidden = workspace.view === "targets";
  });
}

export function wireTargets(state: State): void {
  for (const name of targetNames) {
    const shown = chip("shown-targets", "checkbox", name);
    shown.addEventListener("change", () => {
      const targets = targetNames.filter((it) => (it === name ? shown.checked : state.workspace.targets.includes(it)));
      if (targets.length > 0) state.change({ targets });
      else shown.checked = true;
    });
    const followed = chip("followed-target", "radio", name);
    followed.addEventListener("change", () => state.change({ followed: name }));
    state.watch((workspace) => {
      shown.checked = workspace.targets.includes(name);
      followed.checked = workspace.followed === name;
    });
  }
}

function chip(group: string, type: string, name: TargetName): HTMLInputElement {
  const input = element("input", { type, name: group });
  byId(group).append(element("label", { class: "target", "data-target": name }, input, name));
  return input;
}
