import { type Flag, UsageError } from "./flag-table.ts";

export interface PlaygroundOptions {
  port?: number;
  folder?: string;
}

/** The browser keeps a visitor's edits by port, so it stays the same from run to run. */
export const defaultPort = 6800;

export const playgroundFlags: readonly Flag<PlaygroundOptions>[] = [
  ["--port N", (o, value) => (o.port = portOf(value)), `listen there, not on ${defaultPort}; 0 takes any free port`],
  [
    "-o, --output DIR",
    (o, value) => (o.folder = value),
    "write the page's files for any web server, and serve nothing",
  ],
];

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`'${text}' is not a port`, "a port is a number from 0 to 65535");
}
