/** Serves a site from memory, to this machine alone. A request's path is only ever a key, so it reaches no file. */
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fail } from "@passloom/ir";
import type { Site } from "./site.ts";
import { codeOf, reasonOf } from "./system-errors.ts";

const loopback = "127.0.0.1";

const types = new Map([
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".txt", "text/plain; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".woff2", "font/woff2"],
]);

const refusals = new Map([
  ["EADDRINUSE", "another program is using it"],
  ["EACCES", "you are not allowed to use it"],
]);

export interface Serving {
  readonly server: Server;
  readonly url: string;
  readonly closed: Promise<unknown>;
}

export async function serveSite(site: Site, port: number): Promise<Serving> {
  const server = createServer((request, response) => answer(site, request, response));
  await once(server.listen(port, loopback), "listening").catch((error: unknown) => {
    const reason = refusals.get(codeOf(error)) ?? reasonOf(error);
    fail(`cannot listen on port ${port}: ${reason}`, null, "choose another with --port; --port 0 takes any free one");
  });
  const url = `http://${loopback}:${(server.address() as AddressInfo).port}/`;
  return { server, url, closed: once(server, "close") };
}

function answer(site: Site, { method, url = "/" }: IncomingMessage, response: ServerResponse): void {
  const name = url.replace(/^\/|\?.*/g, "") || "index.html";
  const contents = site.get(name);
  if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
  else if (!contents) response.writeHead(404, { "content-type": types.get(".txt") }).end("There is no such file.\n");
  else {
    const type = types.get(extname(name)) ?? "application/octet-stream";
    const headers = { "content-type": type, "content-length": contents.length, "x-content-type-options": "nosniff" };
    response.writeHead(200, headers).end(contents);
  }
}
