import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const repository = fileURLToPath(new URL("../../../", import.meta.url));
export const command = process.env.PASSLOOM ?? join(repository, "packages/cli/bin/passloom.js");

/** A folder of files that lasts for one test, in which the built command runs. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "passloom test "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const env = {
    ...process.env,
    PASSLOOM_CACHE: join(folder, ".cache"),
    PASSLOOM_TRACE: "",
    PASSLOOM_TARGET: "",
    TMPDIR: folder,
  };
  return {
    folder,
    read: (path) => readFileSync(join(folder, path), "latin1"),
    list: (path = ".") => readdirSync(join(folder, path)).sort(),
    passloom(line, input = "") {
      const args = [command, ...(Array.isArray(line) ? line : line.split(" ").filter(Boolean))];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        cwd: folder,
        env,
        input,
        encoding: "utf8",
      });
      return { status, stdout, stderr };
    },
  };
}

export const succeeds = (stdout = "") => ({ status: 0, stdout, stderr: "" });

export const hello = '#include <stdio.h>\nint main(void) { puts("hello"); return 0; }\n';
