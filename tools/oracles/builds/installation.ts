import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compilerFolder, projectPath } from "../support/places.ts";

/** The built command, laid out as npm would. Any user can read it, since distccd does not run as root. */
export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), "passloom-installed-"));
  readonly bin = join(this.folder, "bin");

  constructor() {
    const home = join(this.folder, "cli");
    chmodSync(this.folder, 0o755);
    for (const part of ["bin", "cmake", "package.json"]) {
      cpSync(projectPath("packages/cli", part), join(home, part), { recursive: true });
    }
    for (const part of ["bundle", "lib"])
      cpSync(join(compilerFolder, part), join(home, "dist", part), { recursive: true });
    mkdirSync(this.bin);
    const commands: Record<string, string> = JSON.parse(readFileSync(join(home, "package.json"), "utf8")).bin;
    for (const [name, path] of Object.entries(commands)) symlinkSync(join(home, path), join(this.bin, name));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
