export interface SourceFile {
  readonly path: string;
  /** Empty where only the name is known. */
  readonly text: string;
}

/** Lines and columns count from 1. */
export interface Position {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  /** From a profile: how often the code here ran. */
  readonly runs?: number;
  /** The code here handles a case that seldom arises. */
  readonly rare?: boolean;
}
