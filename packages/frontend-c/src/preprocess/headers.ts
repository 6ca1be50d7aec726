import type { SourceFile, SourceSettings } from "@passloom/ir";

export interface Header {
  readonly file: SourceFile;
  /** Its path without `.` and `..`, by which it is known again. */
  readonly key: string;
  /** The search goes on from here for an `#include_next` inside it. */
  readonly nextFolder: number;
}

/** Finds headers, and remembers those that need not be read again. */
export class Headers {
  readonly dependencies = new Set<string>();
  readonly onceOnly = new Set<string>();
  /** For a header that lies wholly inside one `#ifndef`, the macro that it tests. */
  readonly guards = new Map<string, string>();
  private readonly files = new Map<string, SourceFile | null>();
  private readonly folders: readonly string[];

  constructor(private readonly settings: SourceSettings) {
    this.folders = [...settings.quoteFolders, ...settings.includeFolders];
  }

  /** `spelling` is `<name>` or `"name"`. */
  find(spelling: string, includer: Header, isNext: boolean): Header | null {
    const name = spelling.slice(1, -1);
    if (/^(\/|[A-Za-z]:[\\/])/.test(name)) return this.open(name, 0);
    const isQuoted = spelling.startsWith('"');
    const beside = isQuoted && !isNext && this.open(includer.file.path.replace(/[^\\/]*$/, "") + name, 0);
    if (beside) return beside;
    const first = Math.max(isNext ? includer.nextFolder : 0, isQuoted ? 0 : this.settings.quoteFolders.length);
    for (let index = first; index < this.folders.length; index++) {
      const header = this.open(`${this.folders[index].replace(/\/$/, "")}/${name}`, index + 1);
      if (header) return header;
    }
    return null;
  }

  /** Whether it was found in a folder that `-isystem` names. */
  isInSystemFolder({ nextFolder }: Header): boolean {
    return nextFolder > 0 && this.settings.flags.includes(`-isystem${this.folders[nextFolder - 1]}`);
  }

  private open(path: string, nextFolder: number): Header | null {
    if (!this.files.has(path)) this.files.set(path, this.settings.read(path));
    const file = this.files.get(path);
    return file ? headerOf(file, nextFolder) : null;
  }
}

export function headerOf(file: SourceFile, nextFolder = 0): Header {
  const parts: string[] = [];
  for (const part of file.path.split(/[\\/]+/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return { file, key: parts.join("/"), nextFolder };
}
