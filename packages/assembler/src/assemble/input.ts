import { fault, type Statement } from "./statements.ts";

interface Frame {
  readonly statements: readonly Statement[];
  readonly isMacro: boolean;
  next: number;
  /** How many more times it is read after this one. */
  repeats: number;
}

const deepestNesting = 500;
/** In characters. Reading a statement at all takes about as long as reading 16 more of them. */
const mostExpanded = 2 ** 25;
const statementCost = 16;
const leadingDirective = /^(?:[\w.$]+:\s*)*(\.\w+)/;

/** The statements still to be read: a stack of files, macro expansions and repeated blocks. */
export class Input {
  private readonly frames: Frame[] = [];
  private expanded = 0;

  next(): Statement | null {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.next < frame.statements.length) return frame.statements[frame.next++];
      if (frame.repeats-- > 0) frame.next = 0;
      else this.frames.pop();
    }
    return null;
  }

  push(statements: readonly Statement[], times = 1, isMacro = false): void {
    if (times < 1 || statements.length === 0) return;
    if (this.frames.length > 0) this.expanded += this.requireRoom(statements, times);
    this.frames.push({ statements, isMacro, next: 0, repeats: times - 1 });
  }

  /** Gives the cost of reading the statements so many times, and stops the assembly if that is past a limit. */
  requireRoom(statements: readonly Statement[], times: number): number {
    const cost = times * statements.reduce((sum, { text }) => sum + text.length + statementCost, 0);
    if (this.frames.length <= deepestNesting && this.expanded + cost <= mostExpanded) return cost;
    this.stop();
    return fault("macros, repeats or included files expand without end");
  }

  /** Takes statements up to the first of `closers` that is not within a nested block, and gives that too. */
  takeBlock(openers: RegExp, end: string, closers = [end]): { body: Statement[]; closer: Statement } {
    const body: Statement[] = [];
    let depth = 0;
    for (let statement = this.next(); statement; statement = this.next()) {
      const directive = leadingDirective.exec(statement.text)?.[1].toLowerCase() ?? "";
      if (depth === 0 && closers.includes(directive)) return { body, closer: statement };
      if (directive === end) depth--;
      else if (openers.test(directive)) depth++;
      body.push(statement);
    }
    return fault(`this has no ${end}`);
  }

  /** Drops the rest of the innermost macro. */
  leaveMacro(): void {
    const depth = this.frames.findLastIndex(({ isMacro }) => isMacro);
    this.frames.length = depth >= 0 ? depth : fault(".exitm is outside any macro");
  }

  stop(): void {
    this.frames.length = 0;
  }
}
