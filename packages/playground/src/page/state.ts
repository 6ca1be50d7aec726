/** The workspace that is on the page. Every change goes through here, and is saved. */
import { Drafts } from "../model/drafts.ts";
import { haveSameTexts, type Workspace } from "../model/workspace.ts";
import { examples } from "./examples.ts";
import { showNotice } from "./views/notice.ts";

export class State {
  readonly drafts = new Drafts(
    () => sessionStorage,
    () => localStorage,
  );
  workspace: Workspace = this.drafts.current() ?? examples[0].workspace;
  private readonly listeners: ((workspace: Workspace) => void)[] = [];
  private isSaved = true;

  /** Calls the listener now, and after each change. */
  watch(listener: (workspace: Workspace) => void): void {
    this.listeners.push(listener);
    listener(this.workspace);
  }

  change(changes: Partial<Workspace>): void {
    const workspace = { ...this.workspace, ...changes };
    if (JSON.stringify(workspace) === JSON.stringify(this.workspace)) return;
    this.workspace = workspace;
    const isSaved = this.drafts.save(workspace);
    if (this.isSaved && !isSaved)
      showNotice("error", "This browser is not saving your edits. Share makes a link of them.");
    this.isSaved = isSaved;
    for (const listener of this.listeners) listener(this.workspace);
  }

  /** Returns the work that had to be set aside to make room, if there was any. */
  open(next: Workspace): Workspace | null {
    const { workspace } = this;
    const isElsewhere = [next, ...examples.map((it) => it.workspace)].some((it) => haveSameTexts(it, workspace));
    if (!isElsewhere) this.drafts.setAside(workspace);
    this.change(next);
    return isElsewhere ? null : workspace;
  }
}
