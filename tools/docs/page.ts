/** Finds the commands that a page shows. docs/testing.md describes the comments that guide it. */

export interface Command {
  /** For bash. It may have several lines. */
  readonly script: string;
  /** The lines that it must print, in which `…` stands for anything. */
  readonly shown: readonly string[];
  readonly fails: boolean;
  readonly isSlow: boolean;
}

/** npm's own commands are CI's and the install suite's to run, and the playground serves until it is stopped. */
const runElsewhere = /^(npm |npx nx |(npx )?passloom playground\b)/;
/** These load Z3, or compile a machine and its library. */
const slow = /passloom (prove|tune)\b|--machine\b/;

export function isTested(page: string): boolean {
  return /^<!-- tested in .* -->$/m.test(page);
}

export function commandsOf(page: string): Command[] {
  const parts = page.matchAll(
    /^<!-- tested in (.*) -->$|((?:^<!-- (?!tested in).* -->\n+)*)^```(\w*)\n([\s\S]*?)^```$/gm,
  );
  const commands: Command[] = [];
  let isOn = !isTested(page);
  for (const [, folder, comments = "", language, body] of parts) {
    const marks = [...comments.matchAll(/<!-- (.*) -->/g)].map(([, mark]) => mark);
    const file = marks.find((mark) => mark.startsWith("file: "))?.slice("file: ".length);
    isOn ||= folder !== undefined;
    if (folder !== undefined) commands.push(setUp(`cd "$PAGE_ROOT"/${quoted(folder)}`));
    else if (!isOn || marks.some((mark) => mark.startsWith("not run"))) continue;
    else if (file)
      commands.push(setUp(`mkdir -p "$(dirname ${quoted(file)})" && printf %s ${quoted(body)} >${quoted(file)}`));
    else {
      const [fails, isSlow] = [marks.includes("fails"), marks.includes("slow")];
      const found = sessionsOf(language, body).filter(({ script }) => !runElsewhere.test(script));
      commands.push(...found.map((it) => ({ ...it, fails, isSlow: isSlow || slow.test(it.script) })));
    }
  }
  return commands;
}

/** A command goes on after a backslash, through indented lines, and to the word that closes it. */
function sessionsOf(language: string, body: string): Pick<Command, "script" | "shown">[] {
  if (language === "sh") {
    const scripts = body.includes("<<") ? [body] : body.split(/(?<!\\)\n(?!\s|(?:done|fi|esac)\b|[})])/);
    return scripts.filter((script) => !/^\s*(#.*)?$/.test(script)).map((script) => ({ script, shown: [] }));
  }
  const sessions = language === "console" ? body.split(/^\$ /m).slice(1) : [];
  return sessions.map((session) => {
    const [script, ...shown] = session.split(/(?<!\\)\n/);
    return { script, shown: shown.filter((line) => line.trim()) };
  });
}

function setUp(script: string): Command {
  return { script, shown: [], fails: false, isSlow: false };
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A page's TypeScript blocks, with each line `expression; // => value` made a call of `assertion` on the two. */
export function examplesOf(page: string, assertion: string): string[] {
  const blocks = [...page.matchAll(/^```ts\n(.*?)^```$/gms)];
  return blocks.map(([, code]) => code.replace(/^(.+); \/\/ => (.+)$/gm, `${assertion}($1, $2);`));
}
