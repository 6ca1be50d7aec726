// Installs the dependencies unless they are there. It is JavaScript because it runs before tsx is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../../", import.meta.url);

function packagesOf(lockFile) {
  const url = new URL(lockFile, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")).packages : {};
}

const installed = packagesOf("node_modules/.package-lock.json");
const wanted = Object.entries(packagesOf("package-lock.json")).filter(([path, { optional }]) => path && !optional);
if (!wanted.every(([path, { version }]) => path in installed && installed[path].version === version)) {
  console.log("Installing the dependencies...");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
}
