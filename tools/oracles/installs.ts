/** Installs the built packages outside the checkout, as users do, and uses them there. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { examplesOf } from "../docs/page.ts";
import { faultsInTarball } from "../release/lint.ts";
import { entriesOf, publishedPackages, tarballName } from "../release/packages.ts";
import { type Case, checkCases, type Suite } from "./suite.ts";
import { projectPath } from "./support/places.ts";
import { call, firstDifference, run } from "./support/processes.ts";

const targets = ["m68k", "mips", "mipsel", "vax", "d0"];

export const installs: Suite = {
  name: "install",
  summary: "publint, and installs from tarballs and from git; it needs 'npm run build'",
  async run(options) {
    const { scratch, sample } = options;
    const packages = publishedPackages();
    const unbuilt = packages.find(({ folder }) => !existsSync(join(folder, "dist/index.js")));
    if (unbuilt) throw new Error(`${unbuilt.manifest.name} is not built: run 'npm run build'`);
    await call(["npm", "pack", "--workspaces", "--silent", "--pack-destination", scratch], { cwd: projectPath() });
    const tarballs = readdirSync(scratch).map((name) => join(scratch, name));
    const core = tarballs.filter((path) => /passloom-(ir|ssa|value-numbering)-\d[^/]*$/.test(path));
    const lints = packages.map((each) => ({
      name: `publint ${each.manifest.name}`,
      check: async () => (await faultsInTarball(join(scratch, tarballName(each)))).join("\n") || null,
    }));
    const project = (name: string, installed: readonly string[], uses: readonly Use[]): Case => ({
      name,
      check: () => useProject(join(scratch, `${name} project`), installed, uses),
    });
    const cases = [
      project("tarballs", tarballs, [runEverywhere, importEverything, runReadme("cli"), ...(sample ? [] : [newPass])]),
      project("three packages", core, [runReadme("value-numbering")]),
      ...(sample ? [] : [project("git", [`git+${pathToFileURL(projectPath())}`], [runEverywhere, newPass, prove])]),
    ];
    return checkCases([...cases, ...lints], options);
  },
};

/** Throws what goes wrong in a project's folder. */
type Use = (cwd: string) => Promise<unknown>;

async function useProject(cwd: string, installed: readonly string[], uses: readonly Use[]): Promise<null> {
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }\n');
  await install(cwd, installed);
  for (const use of uses) await use(cwd);
  return null;
}

function install(cwd: string, specifiers: readonly string[]): Promise<unknown> {
  const quiet = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];
  return call(["npm", "install", ...quiet, ...specifiers], { cwd, seconds: 3600 });
}

async function passloom(cwd: string, ...args: string[]): Promise<string> {
  const command = ["env", `PASSLOOM_CACHE=${join(cwd, "cache")}`, join(cwd, "node_modules/.bin/passloom")];
  return (await call([...command, ...args], { cwd })).stdout;
}

const runEverywhere: Use = async (cwd) => {
  writeFileSync(join(cwd, "hello.c"), '#include <stdio.h>\nint main(void) { printf("%d\\n", 6 * 7); return 0; }\n');
  for (const target of targets) {
    const fault = firstDifference(await passloom(cwd, "run", "-t", target, "-O2", "hello.c"), "42\n");
    if (fault) throw new Error(`on ${target}, ${fault}`);
  }
  const cached = existsSync(join(cwd, "cache")) ? readdirSync(join(cwd, "cache")) : [];
  if (cached.some((name) => name.includes("libc-"))) throw new Error("the C library was not shipped, and was compiled");
  await call([join(cwd, "node_modules/.bin/passloom-cc"), "-t", "m68k", "-c", "hello.c"], { cwd });
};

/** Every entry loads in plain Node, and its types are whole. */
const importEverything: Use = async (cwd) => {
  const entries = publishedPackages().flatMap(entriesOf);
  const imports = entries.map(({ specifier }, index) => `export * as entry${index} from "${specifier}";\n`).join("");
  for (const name of ["all.js", "all.mts"]) writeFileSync(join(cwd, name), imports);
  await call([process.execPath, "all.js"], { cwd });
  await typeCheck(cwd, "--strict", "--noEmit", "--module", "nodenext", "all.mts");
};

async function typeCheck(cwd: string, ...args: string[]): Promise<void> {
  const { status, stdout } = await run([projectPath("node_modules/.bin/tsc"), ...args], { cwd });
  if (status !== 0) throw new Error(`tsc: ${stdout.slice(0, 2000)}`);
}

function runReadme(name: string): Use {
  return (cwd) => {
    const readme = readFileSync(join(cwd, "node_modules/@passloom", name, "README.md"), "utf8");
    const [code] = examplesOf(readme, "deepEqual");
    writeFileSync(join(cwd, "readme.js"), `import { deepEqual } from "node:assert/strict";\n${code}`);
    return call([process.execPath, "readme.js"], { cwd });
  };
}

const newPass: Use = async (project) => {
  await passloom(project, "new", "pass", "my-pass");
  const cwd = join(project, "my-pass");
  await install(cwd, []);
  await call(["npm", "test"], { cwd });
  const { stdout } = await call(["npm", "run", "bench", "--", "--time", "10"], { cwd });
  if (!/saves +[1-9][\d,]* cycles/.test(stdout)) throw new Error(`the new pass's benchmark prints:\n${stdout}`);
  if (existsSync(join(cwd, "node_modules/@passloom/ir"))) await typeCheck(cwd);
  // As others would get it: copied into node_modules, and named as a package.
  await install(project, ["--install-links", "./my-pass"]);
  await passloom(project, "opt", "-p", "ssa,my-pass", "hello.c");
};

/** Z3 is not in the bundle. */
const prove: Use = (cwd) => passloom(cwd, "prove", "-t", "mips", "--from", "addu $2,$2,$2", "--to", "sll $2,$2,1");
