// npm runs `prepare` after every install here, and also to make a package of the repository, as it does for a project
// that installs it from git. Only that needs a build. It is JavaScript because tsx may not be installed.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("../../", import.meta.url)));
const { npm_config_local_prefix: project = root, npm_command: command } = process.env;

if (command === "pack" || realpathSync(project) !== root) {
  const env = { ...process.env, npm_config_global: "false", npm_config_dry_run: "false" };
  process.exitCode = spawnSync("npm run ready", { cwd: root, env, shell: true, stdio: "inherit" }).status ?? 1;
}
