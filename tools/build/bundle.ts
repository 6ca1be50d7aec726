/** Bundles the command as one script, whose bytecode V8 can keep, with thin ES modules in front of it. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { modules } from "../../packages/cli/src/node/entries.ts";
import { root, writeGenerated } from "./files.ts";

export async function bundle(outdir: string): Promise<void> {
  const script = await bundled("entries.ts", {
    // Code that V8 takes from its cache cannot call import(), so what needs to is a file of its own.
    supported: { "dynamic-import": false },
    plugins: [leaveOut(/\/import-module\.ts$/, "./import-module.cjs")],
    banner: { js: `(function (require, __filename) { "use strict"; const module = {}; ${defineUrl}` },
    footer: { js: "return module.exports; })" },
    define: { "import.meta.url": "moduleUrl" },
  });
  const digest = createHash("sha256").update(script).digest("hex").slice(0, 16);
  const files: Record<string, string> = {
    "passloom.cjs": script,
    "start.cjs": await bundled("start.ts", { define: { bundleDigest: JSON.stringify(digest) } }),
    "import-module.cjs": await bundled("import-module.ts", {
      banner: { js: `"use strict"; ${defineUrl}` },
      define: { "import.meta.url": "moduleUrl" },
    }),
    "module-hooks.js": await bundled("module-hooks.ts", { format: "esm" }),
    "main.js": `${importStart}await start.main(process.argv.slice(2));\n`,
  };
  for (const [name, load] of Object.entries(modules)) {
    const names = Object.keys(await load()).join(", ");
    files[`${name}.js`] = `${importStart}export const { ${names} } = await start.entries.modules.${name}();\n`;
  }
  for (const [name, text] of Object.entries(files)) writeGenerated(join(outdir, name), text);
  const others = readdirSync(outdir).filter((name) => !Object.hasOwn(files, name));
  for (const name of others.filter((it) => !it.startsWith(digest))) rmSync(join(outdir, name), { force: true });
  if (!others.some((name) => name.startsWith(digest))) keepBytecode(outdir);
}

const defineUrl = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';
const importStart = 'import start from "./start.cjs";\n';

async function bundled(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`packages/cli/src/node/${entry}`],
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    conditions: ["passloom-source"],
    external: ["tsx", "z3-solver"],
    // Fields that a constructor assigns are set up quicker than those that a class declares.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    logLevel: "error",
    ...options,
    write: false,
  });
  // The script is read as Latin-1, which is quickest. esbuild escapes all but comments and regular expressions.
  return outputFiles[0].text.replace(/[^\0-\x7f]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function leaveOut(filter: RegExp, path: string): Plugin {
  return { name: "leave-out", setup: ({ onResolve }) => onResolve({ filter }, () => ({ path, external: true })) };
}

/** V8 takes bytecode only under the flags that made it, so this needs a plain Node. */
function keepBytecode(outdir: string): void {
  const call = 'require("./start.cjs").keepBytecode(".")';
  execFileSync(process.execPath, ["--input-type=commonjs", "-e", call], {
    cwd: outdir,
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: "inherit",
  });
}
