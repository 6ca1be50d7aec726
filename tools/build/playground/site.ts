/** Bundles the playground: a page, a worker that loads each target on demand, and what they need, in one folder. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { root, writeGenerated } from "../files.ts";
import { catalogueOf } from "./catalogue.ts";
import { licencesOf } from "./licences.ts";

const source = join(root, "packages/playground/src");

/** Needs what `embed` generates, and its id, which stands for the C libraries. */
export async function buildPlayground(outdir: string, buildId: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["page/page.ts", "page/styles/styles.css", "worker/worker.ts"].map((path) => join(source, path)),
    entryNames: "[name]",
    outdir,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    target: "es2023",
    conditions: ["passloom-source"],
    loader: { ".c": "text", ".woff2": "file" },
    define: { catalogue: JSON.stringify(await catalogueOf()) },
    // Fields that a constructor assigns are set up quicker than those that a class declares.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    metafile: true,
    write: false,
    logLevel: "error",
  });
  const hashes = outputFiles.map(({ hash }) => hash).join();
  const digest = createHash("sha256").update(`${buildId} ${hashes}`).digest("hex").slice(0, 12);
  const files = new Map<string, string | Uint8Array>(
    outputFiles.map(({ path, contents }) => [basename(path), contents]),
  )
    .set("licences.txt", licencesOf(metafile))
    .set("icon.svg", readFileSync(join(source, "page/icon.svg")))
    .set("index.html", readFileSync(join(source, "page/index.html"), "utf8").replaceAll("?BUILD", `?${digest}`));
  for (const [name, contents] of files) writeGenerated(join(outdir, name), contents);
  for (const name of readdirSync(outdir)) if (!files.has(name)) rmSync(join(outdir, name), { force: true });
}
