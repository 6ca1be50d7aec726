/**
 * Starts the bundle. Parsing it would take longer than compiling a small file, so V8's bytecode for it is kept: beside
 * it for the Node that built it, and in the user's cache for any other. This file is bundled alone, as CommonJS.
 */
import { accessSync, closeSync, constants, fstatSync, mkdirSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { attempt, cacheFolder } from "./cache-folder.ts";
import type * as Entries from "./entries.ts";
import { writeAtomically } from "./write-atomically.ts";

/** The build defines this. V8 itself only checks that bytecode was made from a script of the same length. */
declare const bundleDigest: string;

const filename = join(__dirname, "passloom.cjs");
const bytecodeName = `${bundleDigest}-${process.versions.node}-${process.platform}-${process.arch}.cache`;
const cachedData = bytecodeIn(__dirname) ?? attempt(() => bytecodeIn(cacheFolder())) ?? undefined;
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });

export const entries: typeof Entries = script.runInThisContext()(require, filename);

export async function main(args: readonly string[]): Promise<void> {
  // Taking the heap apart would cost as much as compiling a function.
  process.once("beforeExit", () => process.exit());
  await entries.main(args);
  if (!cachedData) await keepBytecode().catch(() => {});
}

export async function keepBytecode(folder = cacheFolder()): Promise<void> {
  mkdirSync(folder, { recursive: true });
  accessSync(folder, constants.W_OK);
  await entries.warmUp();
  const bytecode = script.createCachedData();
  writeAtomically(join(folder, bytecodeName), Buffer.concat([bytecode, bytecode]));
}

/** V8 would crash on damaged bytecode. The file holds it twice, as comparing is quicker than loading a hash function. */
function bytecodeIn(folder: string): Buffer | null {
  const file = attempt(() => openSync(join(folder, bytecodeName), "r"));
  if (file === null) return null;
  try {
    const bytecode = Buffer.allocUnsafeSlow(fstatSync(file).size >> 1);
    const piece = Buffer.allocUnsafeSlow(2 ** 17);
    if (bytecode.length === 0 || readSync(file, bytecode) < bytecode.length) return null;
    for (let done = 0; done < bytecode.length; done += piece.length) {
      const copy = piece.subarray(0, readSync(file, piece));
      if (!copy.equals(bytecode.subarray(done, done + piece.length))) return null;
    }
    return bytecode;
  } catch {
    return null;
  } finally {
    closeSync(file);
  }
}
