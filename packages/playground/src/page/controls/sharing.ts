/** Makes links, and opens them. */
import { decodeLink, encodeLink, LinkError } from "../../model/link.ts";
import type { Workspace } from "../../model/workspace.ts";
import { element, onClick } from "../dom.ts";
import type { State } from "../state.ts";
import { clearNotice, showNotice } from "../views/notice.ts";
import { openWorkspace } from "./open-menu.ts";

/** Resolves once the link that the page was opened with has been read. */
export async function wireSharing(state: State): Promise<void> {
  /** What the address stands for. After any change it is cleared, or a reload would undo the change. */
  let linked: Workspace | null = null;

  async function follow(): Promise<void> {
    if (location.hash.length <= 1) return;
    const workspace = await decodeLink(location.hash.slice(1));
    linked = null;
    openWorkspace(state, workspace);
    linked = state.workspace;
  }

  async function share(): Promise<void> {
    const { workspace } = state;
    history.replaceState(null, "", `#${await encodeLink(workspace)}`);
    linked = workspace;
    // A page that is not served securely has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    const field = element("input", { readonly: "", "aria-label": "Link", value: location.href });
    showNotice("news", element("span", {}, isCopied ? "The link is copied." : "Copy this link."), field);
    field.select();
  }

  state.watch((workspace) => {
    if (linked === null || workspace === linked) return;
    linked = null;
    history.replaceState(null, "", location.pathname + location.search);
    if (document.querySelector("#notice input")) clearNotice();
  });
  onClick("share", () => share().catch(report));
  addEventListener("hashchange", () => follow().catch(report));
  await follow().catch(report);
}

function report(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  showNotice("error", element("span", {}, `${error.message} Your work is as you left it.`));
}
