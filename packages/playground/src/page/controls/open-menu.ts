/** The menu of examples, and of the visitor's work that they or a link replaced. */
import { haveSameTexts, type Workspace } from "../../model/workspace.ts";
import { button, byId, element } from "../dom.ts";
import { type Example, examples } from "../examples.ts";
import type { State } from "../state.ts";
import { shortened } from "../views/code.ts";
import { clearNotice, showNotice } from "../views/notice.ts";

export function wireOpenMenu(state: State): void {
  const menu = byId("open-menu");
  const group = (heading: string, entries: readonly Example[]): HTMLElement[] => {
    const items = entries.map(({ title, workspace }) => {
      const choose = (): void => {
        menu.hidePopover();
        openWorkspace(state, workspace);
      };
      return button({ "aria-current": String(haveSameTexts(workspace, state.workspace)) }, choose, title);
    });
    return items.length > 0 ? [element("h2", {}, heading), ...items] : [];
  };
  menu.addEventListener("beforetoggle", () => {
    const earlier = state.drafts.earlier().map((workspace) => ({ title: titleOf(workspace), workspace }));
    menu.replaceChildren(...group("Examples", examples), ...group("Your earlier work", earlier));
    const { left, bottom } = byId("open").getBoundingClientRect();
    menu.style.setProperty("--left", `${left}px`);
    menu.style.top = `${bottom + 6}px`;
  });
}

/** Says where the work that it replaces has gone. */
export function openWorkspace(state: State, workspace: Workspace): void {
  clearNotice();
  const replaced = state.open(workspace);
  if (!replaced) return;
  const undo = button({ class: "link" }, () => openWorkspace(state, replaced), "Go back to it");
  showNotice("news", element("span", {}, "What you had here is kept in the Examples menu.", undo));
}

function titleOf({ source }: Workspace): string {
  const line = source.split("\n").find((text) => /^[^#]*\w/.test(text)) ?? "(empty)";
  return shortened(line.trim(), 44);
}
