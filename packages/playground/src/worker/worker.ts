/** The worker's entry: it takes one job at a time. */
import type { Job, Report } from "../model/messages.ts";
import { perform } from "./perform.ts";

/** As much of a worker's scope as is used. The compiler is checked with Node's types, which the DOM's contradict. */
declare const self: {
  readonly location: { readonly href: string; readonly search: string };
  onmessage(event: { readonly data: Job }): void;
  postMessage(report: Report): void;
  reportError(error: unknown): void;
};

async function fetchFile(name: string): Promise<Uint8Array> {
  const response = await fetch(new URL(name + self.location.search, self.location.href));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

self.onmessage = ({ data }) => {
  perform(data, fetchFile, (report) => self.postMessage(report)).catch((error) => self.reportError(error));
};
