/** Runs a page's commands in one shell, in a scratch copy of the folders that pages speak of. */
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { projectPath } from "../oracles/support/places.ts";
import { run } from "../oracles/support/processes.ts";
import { type Command, quoted } from "./page.ts";

/** Gives the first thing that went wrong, or null. `scratch` is an empty folder. */
export async function runPage(commands: readonly Command[], scratch: string): Promise<string | null> {
  const work = join(scratch, "work");
  furnish(work);
  const kept = (index: number, kind: string): string => join(scratch, `${index}.${kind}`);
  const script = [
    `export PAGE_ROOT=${quoted(work)} PATH=${quoted(join(work, "node_modules/.bin"))}:$PATH`,
    'npx() { "$@"; }',
    "set -o pipefail; trap 'failure=$?' ERR",
    ...commands.map(({ script }, index) => {
      const [output, status] = [quoted(kept(index, "out")), quoted(kept(index, "status"))];
      return `failure=\n{\n${script}\n} >${output} 2>&1\necho "\${failure:-$?}" >${status}`;
    }),
  ];
  writeFileSync(join(scratch, "page.sh"), `${script.join("\n")}\n`);
  const shell = await run(["bash", join(scratch, "page.sh")], { cwd: work, seconds: 1200 });
  for (const [index, command] of commands.entries()) {
    if (!existsSync(kept(index, "status"))) return `'${command.script}' never ends (${shell.status}) ${shell.stderr}`;
    const [status, output] = ["status", "out"].map((kind) => readFileSync(kept(index, kind), "utf8"));
    const fault = faultOf(command, Number(status), output);
    if (fault) return `'${command.script.trim()}' ${fault}. It prints:\n${output.slice(0, 2000)}`;
  }
  return null;
}

function furnish(work: string): void {
  for (const name of ["examples", "machines", "pipelines", "protocols"]) {
    cpSync(projectPath(name), join(work, name), { recursive: true });
  }
  mkdirSync(join(work, "node_modules/.bin"), { recursive: true });
  symlinkSync(projectPath("packages"), join(work, "node_modules/@passloom"));
  const { bin } = JSON.parse(readFileSync(projectPath("packages/cli/package.json"), "utf8"));
  const own = process.env.PASSLOOM;
  for (const [name, path] of Object.entries<string>(bin)) {
    symlinkSync(
      own ? join(dirname(own), name) : projectPath("packages/cli", path),
      join(work, "node_modules/.bin", name),
    );
  }
}

function faultOf({ fails, shown }: Command, status: number, output: string): string | null {
  if (fails !== (status !== 0)) return `exits with ${status}`;
  let rest = output;
  for (const line of shown) {
    const pieces = line
      .trimEnd()
      .split("…")
      .map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const found = new RegExp(pieces.join(".*?")).exec(rest);
    if (!found) return `does not print '${line}'`;
    rest = rest.slice(found.index + found[0].length);
  }
  return null;
}
