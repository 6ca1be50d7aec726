/** Writes a package for a pass of the user's own, in a folder that did not exist. */
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "@passloom/ir";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import { write } from "../node/streams.ts";
import { codeOf, reasonOf } from "../node/system-errors.ts";
import { passPackageFiles } from "../scaffold/pass-package.ts";
import { builtInPasses } from "../toolchain/passes.ts";

export function newPackage(args: readonly string[]): number {
  const words: string[] = [];
  parseFlags(args, [], null, (word) => words.push(word));
  const [kind, packageName] = words;
  if (kind !== "pass" || words.length !== 2)
    throw new UsageError("expected 'pass' and a name", "as in: passloom new pass my-pass");
  const passName = /^(?:@[a-z\d][a-z\d._-]*\/)?([a-z][a-z\d-]{0,99})$/.exec(packageName)?.[1];
  if (!passName) {
    throw new UsageError(
      `'${packageName}' cannot name a pass`,
      "use lower-case letters, digits and hyphens, as in my-pass or @scope/my-pass",
    );
  }
  if (builtInPasses.has(passName)) throw new UsageError(`'${passName}' is a built-in pass`, "choose another name");

  // Links are to this installation, which need not have come from a registry.
  const pathTo = (path: string): string => relative(resolve(passName), path).replaceAll(sep, "/");
  const own = fileURLToPath(new URL("../..", import.meta.url));
  const ir = [join(own, "node_modules/@passloom/ir"), join(own, "../ir")].find((it) => existsSync(join(it, "dist")));
  const schema = join(own, "schema/pipeline.schema.json");
  const devDependencies = {
    "@passloom/cli": `file:${pathTo(own)}`,
    ...(ir && { "@passloom/ir": `file:${pathTo(realpathSync(ir))}` }),
  };
  writeFolder(
    passName,
    passPackageFiles({ packageName, passName, devDependencies, schema: existsSync(schema) ? pathTo(schema) : null }),
  );
  write(
    1,
    `The pass is ${passName}/src/index.ts. Next:\n  cd ${passName} && npm install && npm test && npm run bench\n`,
  );
  return 0;
}

function writeFolder(folder: string, files: Readonly<Record<string, string>>): void {
  try {
    mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) === "EEXIST") fail(`'${folder}' exists`, null, "choose another name, or move it away");
    fail(`cannot make '${folder}': ${reasonOf(error)}`);
  }
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    fail(`cannot write in '${folder}': ${reasonOf(error)}`);
  }
}
