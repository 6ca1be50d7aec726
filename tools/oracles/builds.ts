/** Passloom inside the build tools that people use: configure, make, CMake, ccache and distcc. */
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withCcache } from "./builds/ccache.ts";
import { withDistcc } from "./builds/distcc.ts";
import { Installation } from "./builds/installation.ts";
import { Project } from "./builds/project.ts";
import { type Case, checkCases, type Suite } from "./suite.ts";
import { oraclePath, projectPath } from "./support/places.ts";
import { emulate } from "./support/platforms.ts";

export const builds: Suite = {
  name: "builds",
  summary: "zlib under its own configure and CMake; make -j, ccache and distcc against a plain build",
  async run(options) {
    const installation = new Installation();
    // SIMH's loader gives a program no files, and zlib's example writes one.
    const targets = options.targets.filter((target) => target !== "vax").slice(0, options.sample ? 1 : undefined);
    const cases = targets.flatMap((target, index): Case[] => {
      const copyOf = (source: string, name: string): Project => {
        const folder = join(options.scratch, `${target}-${name}`);
        cpSync(source, folder, { recursive: true });
        return new Project(folder, target, installation);
      };
      const small = projectPath("tools/oracles/builds/small");
      const zlib = once(() => configuredZlib(copyOf(oraclePath("sources/zlib"), "configure")));
      const plain = options.sample ? once(() => copyOf(small, "make").buildPlainly(["program"])) : zlib;
      const checks: Record<string, () => Promise<string | null>> = {
        ...(!options.sample && {
          "zlib by configure": async () => runExample(await zlib(), "example"),
          // Debian's zlib lacks a file for Windows that its CMakeLists.txt names.
          "zlib by CMake": () => zlibByCmake(copyOf(oraclePath("sources/binutils/zlib"), "cmake")),
        }),
        ...(index === 0 && { distcc: async () => withDistcc(await plain()) }),
        ...(index === 0 &&
          !options.sample && {
            "CMake and ctest": () => smallByCmake(copyOf(small, "ctest")),
            "make -j": async () => (await plain()).differenceOfBuild("parallel", ["-j4"]),
            ccache: async () => withCcache(await plain()),
          }),
      };
      return Object.entries(checks).map(([name, check]) => ({ name: `${target} ${name}`, check }));
    });
    return checkCases(cases, options).finally(() => installation.remove());
  },
};

async function configuredZlib(project: Project): Promise<Project> {
  const { stdout } = await project.call(["./configure"]);
  if (!/Building static library/.test(stdout))
    throw new Error(`configure did not turn to a static library:\n${stdout}`);
  if (/WARNING/.test(stdout)) throw new Error(`configure misses part of the C library:\n${stdout}`);
  return project.buildPlainly(["libz.a", "example", "minigzip"]);
}

async function zlibByCmake(project: Project): Promise<string | null> {
  await buildByCmake(project, "example");
  return runExample(project, "build/example");
}

/** It has assembly, C11 and a test with arguments, which zlib has not. */
async function smallByCmake(project: Project): Promise<string | null> {
  await buildByCmake(project, "all");
  await project.call(["ctest", "--test-dir", "build", "--no-tests=error"]);
  const header = join(project.folder, "count.h");
  writeFileSync(header, readFileSync(header));
  const { stdout } = await project.call(["cmake", "--build", "build", "--target", "count"]);
  return /count\.c/.test(stdout) ? null : "a change to a header rebuilds nothing";
}

async function buildByCmake(project: Project, goal: string): Promise<void> {
  const toolchain = (await project.call(["passloom-cc", "-print-cmake-toolchain"])).stdout.trim();
  const settings = [`-DPASSLOOM_TARGET=${project.target}`, "-DCMAKE_BUILD_TYPE=Release"];
  // The toolchain file must do without the environment.
  const bare = { PASSLOOM_TARGET: "", CC: "", AR: "", RANLIB: "" };
  await project.call(["cmake", "-B", "build", "--toolchain", toolchain, ...settings], bare);
  await project.call(["cmake", "--build", "build", "--target", goal], bare);
}

async function runExample({ target, folder }: Project, path: string): Promise<string | null> {
  const { status, stdout, stderr } = await emulate(target, join(folder, path), { cwd: folder });
  const lines = ["gzread(): hello, hello!", "large_inflate(): OK", "inflate with dictionary: hello, hello!"];
  const hasPassed = status === 0 && lines.every((line) => stdout.includes(line));
  return hasPassed ? null : `the example ends with ${status}:\n${stdout}${stderr}`;
}

function once<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => {
    result ??= work();
    return result;
  };
}
