import { existsSync, readFileSync } from "node:fs";

/** A C library that was compiled when the package was built. */
export function shippedFile(name: string): Uint8Array | null {
  const url = new URL(`../../dist/lib/${name}`, import.meta.url);
  return existsSync(url) ? new Uint8Array(readFileSync(url)) : null;
}
