/** What `.file` and `.loc` have said, or the assembly's own lines. */
import type { Location, Section } from "../assemble/section.ts";

export interface SourceLine {
  /** An index into {@link Lines.files}. */
  readonly file: number;
  readonly line: number;
  readonly column: number;
}

export type Row = SourceLine & Location;

export class Lines {
  /** By number. A number that is left out has no entry. */
  readonly files: (string | undefined)[] = [];
  readonly rows = new Map<Section, Row[]>();
  /** From the `.file` without a number. */
  unitName: string | null = null;
  /** Whether the source has lines of its own, as a compiler's output does. */
  areWritten = false;
  current: SourceLine | null = null;

  add(line: SourceLine, location: Location): void {
    const { section } = location.fragment;
    if (!this.rows.has(section)) this.rows.set(section, []);
    this.rows.get(section)?.push({ ...line, ...location });
    this.current = line;
  }

  /** Numbers start from 1. */
  numberOf(path: string): number {
    if (!this.files.includes(path)) this.files[Math.max(1, this.files.length)] = path;
    return this.files.indexOf(path);
  }
}
