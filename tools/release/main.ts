/**
 * Prepares a release: applies the changesets, builds from nothing, and leaves checked tarballs in release/. It commits
 * nothing and publishes nothing; it ends by printing the commands that would.
 */
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../build/files.ts";
import { faultsInTarball } from "./lint.ts";
import { publishedPackages, tarballName } from "./packages.ts";

async function release(): Promise<void> {
  if (process.argv.length > 2) throw new Error("usage: npm run release");
  if (execSync("git status --porcelain", { cwd: root }).length > 0) throw new Error("commit your changes first");
  if (readdirSync(join(root, ".changeset")).some((name) => name.endsWith(".md"))) applyChangesets();

  const packages = publishedPackages();
  for (const { folder } of packages) {
    // A file whose source has gone would otherwise stay.
    for (const built of ["dist", "generated"]) rmSync(join(folder, built), { recursive: true, force: true });
    copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE"));
  }
  step("npm run build -- --skip-nx-cache");
  rmSync(join(root, "release"), { recursive: true, force: true });
  mkdirSync(join(root, "release"));
  step(
    `npm pack --silent --pack-destination release ${packages.map(({ manifest }) => `-w ${manifest.name}`).join(" ")}`,
  );

  const tarballs = packages.map((each) => `./release/${tarballName(each)}`);
  for (const tarball of tarballs) {
    const faults = await faultsInTarball(join(root, tarball));
    if (faults.length > 0) throw new Error(`${tarball}:\n${faults.join("\n")}`);
  }
  const commands = [
    'git add -A && git commit -m "Release"',
    "npx changeset tag",
    ...tarballs.map((it) => `npm publish --access public ${it}`),
  ];
  console.log(`\nNothing has been published. To do so, for the versions that are new:\n\n${commands.join("\n")}`);
}

/** The repository installs as the command, so it takes the command's version. */
function applyChangesets(): void {
  step("npx changeset version");
  const { version } = JSON.parse(readFileSync(join(root, "packages/cli/package.json"), "utf8"));
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
  step("npm install --package-lock-only --ignore-scripts --offline --no-audit");
  step("npx biome format --write package.json packages");
}

function step(command: string): void {
  console.log(`== ${command.slice(0, 100)}`);
  execSync(command, { cwd: root, stdio: "inherit" });
}

await release().catch((error: Error) => {
  console.error(`release: ${error.message}`);
  process.exitCode = 1;
});
