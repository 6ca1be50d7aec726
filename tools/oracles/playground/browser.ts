/** Starts the Chromium that is on the PATH. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { missing } from "../support/places.ts";

/** It has no business with the network. */
const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

export async function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath) throw missing("chromium");
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: [...args, "--disable-sync", "--no-first-run"] });
}
