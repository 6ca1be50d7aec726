/** Bundles the command as one script, whose bytecode V8 can keep, with thin ES modules in front of it. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { modules } from "../../packages/cli/src/node/entries.ts";
import { jsonIn, root, writeGenerated } from "./files.ts";
import { quicken } from "./quicken.ts";

export async function bundle(outdir: string): Promise<void> {
  const apart = new Map<string, string>();
  const code = await bundled(entry("entries.ts"), {
    supported: { "dynamic-import": false },
    plugins: [keepApart(apart)],
    define: { "import.meta.url": "moduleUrl" },
  });
  const prelude = `"use strict"; const module = {}; ${defineUrl}`;
  const script = `(function (require, __filename) { ${prelude}\n${await compacted(await quicken(code))}\nreturn module.exports; })`;
  const digest = createHash("sha256").update(script).digest("hex").slice(0, 16);
  const files: Record<string, string> = {
    "passloom.cjs": script,
    "start.cjs": await bundled(entry("start.ts"), { define: { bundleDigest: JSON.stringify(digest) } }),
    "module-hooks.js": await bundled(entry("module-hooks.ts"), { format: "esm" }),
    "worker.cjs": 'require("./start.cjs").entries.work();\n',
    "main.js": `${importStart}await start.main(process.argv.slice(2));\n`,
  };
  for (const [name, path] of apart) {
    const options = { banner: { js: `"use strict"; ${defineUrl}` }, define: { "import.meta.url": "moduleUrl" } };
    files[name] = name.endsWith(".json") ? jsonIn(readFileSync(path, "utf8")) : await bundled(path, options);
  }
  for (const [name, load] of Object.entries(modules)) {
    const names = Object.keys(await load()).join(", ");
    files[`${name}.js`] = `${importStart}export const { ${names} } = await start.entries.modules.${name}();\n`;
  }
  for (const [name, text] of Object.entries(files)) writeGenerated(join(outdir, name), text);
  const others = readdirSync(outdir).filter((name) => !Object.hasOwn(files, name));
  for (const name of others.filter((it) => !it.startsWith(digest))) rmSync(join(outdir, name), { force: true });
  if (!others.some((name) => name.startsWith(digest))) keepBytecode(outdir);
}

/** Every start reads the whole text. Functions at the top keep their names, for profiles and traces. */
async function compacted(code: string): Promise<string> {
  if (process.env.PASSLOOM_TRACE) return code;
  return (await transform(code, { minifyWhitespace: true, minifyIdentifiers: true, lineLimit: 120, target: "node20" }))
    .code;
}

const defineUrl = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';
const importStart = 'import start from "./start.cjs";\n';

function entry(name: string): string {
  return `packages/cli/src/node/${name}`;
}

async function bundled(path: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [path],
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

/**
 * Leaves out of the script, and lists by their new names, what few runs need: libraries, and the data that is loaded on
 * demand. Code that V8 takes from its cache cannot call import(), so what loads users' passes is left out too.
 */
function keepApart(apart: Map<string, string>): Plugin {
  const setup: Plugin["setup"] = ({ onResolve, resolve }) =>
    onResolve({ filter: /^(ajv|commander|yaml)$|^\.\/[\w-]+\.js$|\/import-module\.ts$/ }, async (request) => {
      const { path, kind, resolveDir, pluginData } = request;
      if (pluginData || (path.startsWith(".") && kind !== "dynamic-import")) return null;
      const name = path.endsWith(".js")
        ? `${basename(dirname(resolveDir))}-${parse(path).name}.json`
        : `${parse(path).name}.cjs`;
      apart.set(name, (await resolve(path, { kind, resolveDir, pluginData: true })).path);
      return { path: `./${name}`, external: true };
    });
  return { name: "keep-apart", setup };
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
