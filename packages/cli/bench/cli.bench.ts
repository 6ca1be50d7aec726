import { execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";

const command = fileURLToPath(new URL("../bin/passloom.js", import.meta.url));
const source = fileURLToPath(new URL("../../../examples/primes.c", import.meta.url));
const calls = {
  "node -e 0": ["-e", "0"],
  "--version": [command, "--version"],
  "cc -O2 -c": [command, "cc", "-t", "m68k", "-O2", "-c", source, "-o", devNull],
  "cc -O2": [command, "cc", "-t", "m68k", "-O2", source, "-o", devNull],
  "run -O2": [command, "run", "-O2", source],
};

const bench = new Bench({ time: 0, iterations: 10, warmup: false });
for (const [name, args] of Object.entries(calls)) bench.add(name, () => void execFileSync(process.execPath, args));
await bench.run();
console.table(bench.table());
