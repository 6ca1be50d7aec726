/** The one line of news below the toolbar. */
import { button, byId, type Child, element } from "../dom.ts";

export function showNotice(kind: "news" | "error", ...parts: Child[]): void {
  const dismiss = button({ class: "quiet", "aria-label": "Dismiss" }, clearNotice, "×");
  byId("notice").replaceChildren(element("div", { class: kind }, ...parts, dismiss));
}

export function clearNotice(): void {
  byId("notice").replaceChildren();
}
