/** Keeps tables and libraries between runs. Parallel runs may each make an entry, and all make the same bytes. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildId } from "#built-in";
import { attempt, cacheFolder } from "./cache-folder.ts";
import { writeAtomically } from "./write-atomically.ts";

const digestLength = 32;

export async function cached(name: string, key: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
  const folder = cacheFolder();
  const path = join(
    folder,
    `${digestOf(`${buildId}\n${key}`).toString("hex", 0, 12)}-${name.replace(/[^\w.-]/g, "_")}`,
  );
  const kept = attempt(() => readFileSync(path));
  const contents = kept?.subarray(digestLength);
  if (contents && kept?.subarray(0, digestLength).equals(digestOf(contents))) return new Uint8Array(contents);
  const bytes = await make();
  attempt(() => {
    mkdirSync(folder, { recursive: true });
    writeAtomically(path, Buffer.concat([digestOf(bytes), bytes]));
  });
  return bytes;
}

function digestOf(content: string | Uint8Array): Buffer {
  return createHash("sha256").update(content).digest();
}
