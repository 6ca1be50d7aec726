/** Keeps a visitor's work in the browser, with whatever an example or a link has replaced. */
import { haveSameTexts, type Workspace, workspaceOf } from "./workspace.ts";

export interface Store {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

const currentKey = "passloom.playground.current";
const earlierKey = "passloom.playground.earlier";
const mostEarlier = 10;

export class Drafts {
  /** Stands in for a store that is full or forbidden. */
  private unsaved: Workspace[] | null = null;

  /** A tab's own store comes first, so that a reload never brings in another tab's work. Either may throw. */
  constructor(
    private readonly tab: () => Store,
    private readonly lasting: () => Store,
  ) {}

  current(): Workspace | null {
    return read(this.tab, currentKey)[0] ?? read(this.lasting, currentKey)[0] ?? null;
  }

  /** Returns whether a reload will find it. */
  save(workspace: Workspace): boolean {
    return [this.tab, this.lasting].map((store) => write(store, currentKey, [workspace])).includes(true);
  }

  /** The latest comes first. */
  earlier(): Workspace[] {
    return this.unsaved ?? read(this.lasting, earlierKey);
  }

  setAside(workspace: Workspace): void {
    const others = this.earlier().filter((other) => !haveSameTexts(other, workspace));
    const earlier = [workspace, ...others].slice(0, mostEarlier);
    this.unsaved = write(this.lasting, earlierKey, earlier) ? null : earlier;
  }
}

function read(store: () => Store, key: string): Workspace[] {
  try {
    const { version = 1, workspaces } = JSON.parse(store().getItem(key) ?? "");
    return version === 1 ? workspaces.flatMap((data: unknown) => workspaceOf(data) ?? []) : [];
  } catch {
    return [];
  }
}

function write(store: () => Store, key: string, workspaces: readonly Workspace[]): boolean {
  try {
    store().setItem(key, JSON.stringify({ version: 1, workspaces }));
    return true;
  } catch {
    return false;
  }
}
