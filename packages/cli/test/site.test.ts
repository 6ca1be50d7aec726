import { existsSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSite, writeSite } from "../src/node/site.ts";
import { serveSite } from "../src/node/site-server.ts";
import { workspace } from "./workspace.ts";

const page = "<title>Passloom playground</title>";
const dist = {
  "playground/index.html": page,
  "playground/page.js": "script",
  "lib/libc-vax.a": "archive",
  "lib/build-id": "stamp",
  "outside.txt": "not the site's",
};

async function serving() {
  const served = await serveSite(readSite(workspace(dist).folder), 0);
  onTestFinished(() => void served.server.close());
  return served.server.address();
}

/** Unlike `fetch`, it sends the path as it is written. */
function ask({ address, port }, path, method = "GET") {
  return new Promise((resolve, reject) => {
    const sent = request({ host: address, port, path, method, agent: false }, async (response) => {
      resolve([response.statusCode, response.headers["content-type"], (await response.toArray()).join("")]);
    });
    sent.on("error", reject).end();
  });
}

test("the server gives the page and the libraries, on loopback alone", async () => {
  const server = await serving();
  expect(server.address).toBe("127.0.0.1");
  expect(await ask(server, "/")).toEqual([200, "text/html; charset=utf-8", page]);
  expect(await ask(server, "/page.js?1234")).toEqual([200, "text/javascript; charset=utf-8", "script"]);
  expect(await ask(server, "/libc-vax.a")).toEqual([200, "application/octet-stream", "archive"]);
  expect((await ask(server, "/", "PUT"))[0]).toBe(405);
});

test("no path leads outside the site", async () => {
  const server = await serving();
  for (const path of ["/../outside.txt", "/%2e%2e/outside.txt", "/..%5coutside.txt", "/build-id", "/%", "//page.js"]) {
    expect((await ask(server, path))[0], path).toBe(404);
  }
});

test("a busy port is a clear error", async () => {
  const { port } = await serving();
  await expect(serveSite(new Map(), port)).rejects.toThrow(
    `cannot listen on port ${port}: another program is using it\n  hint: choose another with --port`,
  );
});

test("the files are written over an earlier playground, and over nothing else", () => {
  const { folder, read } = workspace({ ...dist, "blog/index.html": "my blog" });
  const site = readSite(folder);
  for (const _ of [1, 2]) writeSite(site, join(folder, "new/site"));
  expect(readdirSync(join(folder, "new/site")).sort()).toEqual(["index.html", "libc-vax.a", "page.js"]);
  expect(() => writeSite(site, join(folder, "blog"))).toThrow("is in the way");
  expect([read("blog/index.html"), existsSync(join(folder, "blog/page.js"))]).toEqual(["my blog", false]);
  expect(() => writeSite(site, join(folder, "outside.txt"))).toThrow("cannot write to");
  expect(() => readSite(join(folder, "blog"))).toThrow("the playground is not built");
});
