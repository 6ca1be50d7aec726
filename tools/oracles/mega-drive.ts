/** The example cartridge, in BlastEm on a screen that nobody sees. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { checkCases, type Suite } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { missing, projectPath } from "./support/places.ts";
import { call } from "./support/processes.ts";

const fewestColours = 16;
const mostLooks = 60;

export const megaDrive: Suite = {
  name: "mega-drive",
  summary: "examples/mega-drive boots in BlastEm, and draws a picture that moves",
  async run(options) {
    const levels = options.levels ?? (options.sample ? ["O2"] : ["O2", "Os"]);
    const check = async (level: string): Promise<string | null> => {
      const rom = join(options.scratch, `${level}.bin`);
      const [script, ...sources] = ["rom.ld", "boot.c", "sunset.c"].map((it) => projectPath("examples/mega-drive", it));
      await passloom([
        "-t",
        "m68k",
        `-${level}`,
        ...options.flags,
        "-T",
        script,
        ...sources,
        "--oformat",
        "binary",
        "-o",
        rom,
      ]);
      return watch(rom, options.scratch);
    };
    return checkCases(
      levels.map((level) => ({ name: `mega-drive -${level}`, check: () => check(level) })),
      options,
    );
  },
};

async function watch(rom: string, home: string): Promise<string | null> {
  const started: ChildProcess[] = [];
  async function start(program: string, args: readonly string[], env = process.env): Promise<ChildProcess> {
    const child = spawn(program, args, { env, stdio: ["ignore", "ignore", "ignore", "pipe"] });
    started.push(child);
    await once(child, "spawn").catch(() => Promise.reject(missing(program)));
    return child;
  }
  try {
    // The server finds a display that is free, and writes its number.
    const server = await start("Xvfb", ["-displayfd", "3", "-screen", "0", "1024x768x24", "-nolisten", "tcp"]);
    const [number] = await once(server.stdio[3] as Readable, "data", { signal: AbortSignal.timeout(60_000) });
    const display = `:${String(number).trim()}`;
    const quiet = { SDL_AUDIODRIVER: "dummy", SDL_RENDER_DRIVER: "software", SDL_FRAMEBUFFER_ACCELERATION: "0" };
    // Debian counts it among the games.
    const path = `${process.env.PATH}:/usr/games`;
    await start("blastem", ["-g", "-m", "gen", rom], {
      PATH: path,
      HOME: home,
      DISPLAY: display,
      ...quiet,
    });
    return await findMotion(display, `${rom}.png`);
  } finally {
    // The server removes its socket if it is asked to stop.
    const [server, emulator] = started;
    emulator?.kill("SIGKILL");
    server?.kill();
  }
}

/** Waits for two frames that are full of colour and differ. The last is left in `path`. */
async function findMotion(display: string, path: string): Promise<string | null> {
  const pictures = new Set<string>();
  for (let looks = 0; looks < mostLooks && pictures.size < 2; looks++) {
    await setTimeout(1000);
    await call(["import", "-display", display, "-silent", "-window", "root", path]);
    const [colours, digest] = (await call(["identify", "-format", "%k %#", path])).stdout.split(" ");
    if (Number(colours) >= fewestColours) pictures.add(digest);
  }
  return ["the screen stays blank", "the picture does not move"][pictures.size] ?? null;
}
