/** The Alto file system: power cuts on the emulators, and a disk that an Alto wrote. */
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, checkCases, type Suite } from "../suite.ts";
import { passloom } from "../support/passloom.ts";
import { compilerFolder, projectPath } from "../support/places.ts";
import { emulate } from "../support/platforms.ts";
import { call, firstDifference } from "../support/processes.ts";
import { type AltoFile, filesByLabels } from "./labels.ts";

const power: Suite = {
  name: "alto-power",
  summary: "the Alto file system loses nothing, wherever the power is cut",
  run(options) {
    const source = projectPath("test/runtime/file-system.c");
    const targets = options.targets.slice(0, options.sample ? 1 : undefined);
    const cases = targets.map((target) => ({
      name: target,
      async check() {
        const executable = join(options.scratch, target);
        await passloom(["-t", target, "-O1", "-w", ...options.flags, source, "-o", executable]);
        return firstDifference((await emulate(target, executable)).stdout, "ok\n");
      },
    }));
    return checkCases(cases, options);
  },
};

const realDisk: Suite = {
  name: "alto-disk",
  summary: "the real disk image in $PASSLOOM_ALTO_DISK reads as its labels say",
  run(options) {
    const original = process.env.PASSLOOM_ALTO_DISK;
    if (!original || !existsSync(original))
      throw new Error("PASSLOOM_ALTO_DISK must name the image of a real Alto disk: see docs/file-system.md");
    const expected = filesByLabels(readFileSync(original));
    const copyFor = (name: string): string => {
      copyFileSync(original, join(options.scratch, name));
      return join(options.scratch, name);
    };
    const reading = (target: string): Case => ({
      name: `every file on ${target}`,
      async check() {
        const flags = ["-t", target, "--dir", options.scratch, ...options.flags];
        const dumped = await command("run", ...flags, projectPath("tools/oracles/alto/dump.c"), "--", copyFor(target));
        return differenceOf(filesIn(dumped), expected);
      },
    });
    const cases = options.targets.slice(0, options.sample ? 1 : undefined).map(reading);
    cases.push({ name: "passloom disk", check: () => checkCommand(copyFor("changed"), expected) });
    return checkCases(cases, options);
  },
};

export const altoSuites: readonly Suite[] = [power, realDisk];

async function command(...args: string[]): Promise<string> {
  return (await call([process.execPath, process.env.PASSLOOM ?? join(compilerFolder, "../bin/passloom.js"), ...args]))
    .stdout;
}

function filesIn(dump: string): Map<string, string> {
  const files = new Map<string, string>();
  for (let at = 0; at < dump.length; ) {
    const start = dump.indexOf("\n", at) + 1;
    const [, length, name] = /^(\d+) (.*)\n$/s.exec(dump.slice(at, start)) ?? [];
    at = start + Number(length);
    files.set(name.toLowerCase(), dump.slice(start, at));
  }
  return files;
}

function differenceOf(files: ReadonlyMap<string, string>, expected: readonly AltoFile[]): string | null {
  if (files.size !== expected.length) return `${files.size} files are listed, and the labels show ${expected.length}`;
  const wrong = expected.find(({ name, contents }) => files.get(name.toLowerCase()) !== contents);
  if (wrong) return `${wrong.name} is not what its labels say`;
  // Both readers could share a mistake, so what the Alto itself recorded has a say.
  const agreeing = expected.filter(({ contents, hintedLength }) => contents.length === hintedLength).length;
  if (agreeing < 0.9 * expected.length) return `only ${agreeing} lengths are those that the Alto recorded`;
  return files.get("sysdir")?.includes("DiskDescriptor.") ? null : "the bytes of SysDir are out of order";
}

/** The scavenger must find a sound disk sound, also after a file is added, and no other file may change. */
async function checkCommand(image: string, expected: readonly AltoFile[]): Promise<string | null> {
  const source = projectPath("README.md");
  await command("disk", "write", image, "Added.md", source);
  await command("disk", "repair", "--dry-run", image);
  const after = new Map(filesByLabels(readFileSync(image)).map(({ name, contents }) => [name, contents]));
  if (after.get("Added.md") !== readFileSync(source, "latin1")) return "the added file is not what was written";
  const changed = expected.find(
    ({ name, contents }) => !/^(SysDir|DiskDescriptor)$/i.test(name) && after.get(name) !== contents,
  );
  if (changed) return `${changed.name} has changed`;
  const lines = (await command("disk", "list", image)).split("\n").length - 1;
  return lines === after.size ? null : `${lines} files are listed, and the labels show ${after.size}`;
}
