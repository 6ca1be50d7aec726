/** Csmith's program for a seed, and what gcc's build of it prints. Both are kept, since they cost most of a run. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { oracleFolder } from "../support/places.ts";
import { call, run } from "../support/processes.ts";

export interface Reference {
  readonly source: string;
  /** Empty if gcc's build did not finish, as many of the programs never do. */
  readonly output: string;
}

export const csmithHeaders = "-I/usr/include/csmith";
const patience = 1;

/**
 * The reference is gcc's for big-endian MIPS, and unions would show the difference. So most programs have none and
 * serve every target; one in eight has them, for big-endian targets. None has packed structs, whose members Csmith
 * reaches through misaligned pointers.
 */
export async function referenceFor(seed: number, byteOrder: "big" | "little", scratch: string): Promise<Reference> {
  const kind = byteOrder === "big" && seed % 8 === 0 ? "unions" : "no-unions";
  const folder = join(oracleFolder, "csmith", kind);
  const [source, kept] = [join(folder, `${seed}.c`), join(folder, `${seed}.out`)];
  if (!existsSync(kept)) {
    const [draft, executable] = [`${source}.${process.pid}`, join(scratch, `${kind}-${seed}.gcc`)];
    const options = ["--no-packed-struct", `--${kind}`];
    mkdirSync(folder, { recursive: true });
    await call(["csmith", ...options, "--seed", `${seed}`, "-o", draft], { cwd: scratch });
    renameSync(draft, source);
    await call(["mips-linux-gnu-gcc", "-w", "-static", csmithHeaders, source, "-o", executable]);
    const { status, stdout } = await run(["qemu-mips", executable], { seconds: patience, cwd: scratch });
    writeFileSync(draft, status === 0 ? stdout : "");
    renameSync(draft, kept);
    rmSync(executable);
  }
  return { source, output: readFileSync(kept, "utf8") };
}
