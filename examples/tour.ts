/** `npm start`: compiles one program for each target, and runs it on the simulator. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const targets = ["m68k", "mips", "mipsel", "vax", "d0"];
const root = fileURLToPath(new URL("..", import.meta.url));

function passloom(...args: string[]): string {
  const command = ["packages/cli/bin/passloom.js", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  if (status === 0) return stdout + stderr;
  console.error(stdout + stderr);
  process.exit(1);
}

for (const target of targets) {
  const args = ["run", "-t", target, "-O2", "--stats", "examples/primes.c"];
  console.log(`\n$ npx passloom ${args.join(" ")}\n${passloom(...args).trimEnd()}`);
}
console.log("\nNext: 'npx passloom --help', or the README.");
