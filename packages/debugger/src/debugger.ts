/** Obeys commands, one at a time or from files. A file may also have tags, and jump among them. */
import { fail, type Position, type SourceFile, suggestion } from "@passloom/ir";
import { type Command, command } from "./commands/command.ts";
import { examining } from "./commands/examining.ts";
import { helpLine, helpLines } from "./commands/help.ts";
import { running } from "./commands/running.ts";
import { stopping } from "./commands/stopping.ts";
import { Complaint, complain } from "./complaint.ts";
import { parseExpression } from "./expression.ts";
import { type DebuggerHost, Session } from "./session.ts";

const deepestFile = 16;
const tagged = /^\s*([\w.]+):(?=\s|$)/;

export class Debugger {
  private readonly session: Session;
  private depth = 0;
  /** The tag that a `goto` has just asked for. */
  private wantedTag: string | null = null;

  private readonly groups: Readonly<Record<string, readonly Command[]>> = {
    Running: running,
    Stopping: stopping,
    "Looking and changing": examining,
    "Command files": [
      command("source", "FILE", "obey the commands in a file", ({ host }, path) =>
        this.obeyFile({ path, text: host.read?.(path) ?? complain(`cannot find '${path}'`) }),
      ),
      command("echo", "[TEXT]", "print a line", ({ host }, text) => host.print(text)),
      command(
        "assert",
        "CONDITION",
        "fail unless it holds",
        (_, text) => this.holds(text) || complain(`the assertion '${text}' does not hold`),
      ),
      command("if", "CONDITION then COMMAND", "obey the command if the condition holds", (_, text) => {
        const [condition, then = complain("write 'if CONDITION then COMMAND'")] = text.split(/\s+then\s+(.*)/);
        return this.holds(condition) && this.dispatch(then);
      }),
      command("goto", "TAG", "in a file, go to the line that begins with 'TAG:'", (_, tag) => {
        this.wantedTag =
          this.depth > 0 ? tag : complain("'goto' is for command files", "'continue ADDRESS' moves the program");
      }),
      command("help h ?", "[COMMAND]", "list the commands", ({ host }, name) => {
        for (const line of name === "" ? helpLines(this.groups) : [helpLine(this.named(name))]) host.print(line);
      }),
      command("quit q exit", "", "leave the debugger", (session) => {
        session.hasQuit = true;
      }),
    ],
  };

  constructor(host: DebuggerHost) {
    this.session = new Session(host);
  }

  get hasQuit(): boolean {
    return this.session.hasQuit;
  }

  /** Throws an `InputError` if the command cannot be obeyed. The session can go on after that. */
  obey(line: string, position: Position | null = null): Promise<void> {
    return blame(position, () => this.dispatch(line.replace(/^((?:'.'|"[^"]*"|[^#])*)#.*/, "$1")));
  }

  /** Stops at the first command that fails. */
  async obeyFile(file: SourceFile): Promise<void> {
    if (this.depth === deepestFile) complain("command files are nested too deeply: does one read itself?");
    const lines = file.text.split(/\r\n?|\n/);
    this.depth++;
    try {
      for (let index = 0; index < lines.length && !this.hasQuit; ) {
        const position = { file, line: index + 1, column: 1 };
        await this.obey(lines[index].replace(tagged, ""), position);
        const tag = this.wantedTag;
        this.wantedTag = null;
        index = tag === null ? index + 1 : lines.findIndex((line) => tagged.exec(line)?.[1] === tag);
        if (index < 0) fail(`this file has no tag '${tag}'`, position);
        if (tag !== null && (await this.session.host.isInterrupted?.())) fail("interrupted", position);
      }
    } finally {
      this.depth--;
    }
  }

  /** The words that could complete a line. */
  completions(line: string): string[] {
    const { program } = this.session;
    const words = line.trimStart().split(/[^\w.$]+/);
    const candidates =
      words.length === 1
        ? this.commands().map(({ names }) => names[0])
        : [...program.symbols.map(({ name }) => name), ...program.registerNames()];
    return [...new Set(candidates)].filter((name) => name.startsWith(words[words.length - 1]));
  }

  close(): void {
    this.session.program.close();
  }

  private async dispatch(line: string): Promise<void> {
    const [name, argument = ""] = line.trim().split(/\s+(.*)/);
    if (name === "") return;
    // Those who know gdb write `info registers`.
    if (name === "info" && argument !== "") return this.dispatch(argument.replace(/^break$/, "breakpoints"));
    const { names, parameters, run } = this.named(name);
    const isWrong = argument === "" ? /^[^[]/.test(parameters) : parameters === "";
    if (isWrong) complain(`write '${`${names[0]} ${parameters}`.trim()}'`);
    await run(this.session, argument);
  }

  private named(name: string): Command {
    const commands = this.commands();
    const found = commands.find(({ names }) => names.includes(name.toLowerCase()));
    const hint = (): string =>
      suggestion(
        name,
        commands.map(({ names }) => names[0]),
      ) ?? "'help' lists the commands";
    return found ?? complain(`there is no command '${name}'`, hint());
  }

  private commands(): Command[] {
    return Object.values(this.groups).flat();
  }

  private holds(condition: string): boolean {
    const { program, status } = this.session;
    const text = condition
      .replace(/\$status\b/g, `${status ?? -1}.`)
      .replace(/\$exited\b/g, status === null ? "0" : "1");
    return parseExpression(program, text).get() !== 0n;
  }
}

async function blame(position: Position | null, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (error instanceof Complaint) fail(error.message, position, error.hint);
    throw error;
  }
}
