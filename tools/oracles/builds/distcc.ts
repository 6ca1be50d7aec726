import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { Project } from "./project.ts";

const loopback = "127.0.0.1";

/** Every object is compiled by a distccd on loopback, and has the plain build's bytes. */
export async function withDistcc(project: Project): Promise<string | null> {
  const { installation, target } = project;
  // The server does not see the client's environment, so the command's name gives the target.
  const compiler = `${target}-passloom-cc`;
  const allowed = join(installation.folder, "compilers");
  writeFileSync(allowed, `${join(installation.bin, compiler)}\n`);
  const port = await freePort();
  const flags = `--daemon --no-detach --log-stderr --log-level info --jobs 2 --listen ${loopback} --allow ${loopback}`;
  const server = spawn("distccd", [...flags.split(" "), "--port", String(port)], {
    env: { PATH: process.env.PATH, DISTCC_CMDLIST: allowed },
    stdio: ["ignore", "ignore", "pipe"],
    detached: true,
  });
  let log = "";
  const ended = once(server, "close");
  const listening = new Promise<void>((resolve) => {
    server.stderr.setEncoding("utf8").on("data", (text: string) => {
      log += text;
      if (log.includes("listening on")) resolve();
    });
  });
  await Promise.race([listening, ended.then(() => Promise.reject(new Error(`distccd did not start:\n${log}`)))]);

  const variables = { DISTCC_HOSTS: `${loopback}:${port}/2`, DISTCC_FALLBACK: "0", DISTCC_DIR: installation.folder };
  const difference = await project
    .differenceOfBuild("remote", ["-j2", `CC=distcc ${compiler}`], variables)
    .finally(() => {
      // Its workers are in its own process group.
      if (server.pid && server.exitCode === null) process.kill(-server.pid);
      return ended;
    });
  const jobs = log.match(/COMPILE_OK/g)?.length ?? 0;
  const { length } = project.objects;
  console.log(`distcc: the server compiled ${jobs} of ${length} objects`);
  return difference ?? (jobs === length ? null : `the server's log lacks some objects:\n${log}`);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, loopback);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
