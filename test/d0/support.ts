/** For the D0's tests: C in, and D0Lang or behaviour out. */
import { cc, memoryHost } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { readMb, simulateMicrocode } from "@passloom/microcode";

const disk = new NodeHost();
const libraries = new Map();

export function hostWith(files, log = (_) => {}) {
  const cached = (name, key, make) => {
    if (!libraries.has(name)) libraries.set(name, disk.cached(name, key, make));
    return libraries.get(name);
  };
  return { ...memoryHost(files, log), cached };
}

/** The statements of a program's routines, without labels or comments. */
export async function wordsFor(source, ...flags) {
  const [{ bytes }] = await cc(
    ["-t", "d0", "-O2", "--verify-each", ...flags, "-S", "a.c"],
    hostWith({ "a.c": source }),
  );
  const lines = new TextDecoder().decode(bytes).split("\n");
  const statements = lines.flatMap((line) => /^(?:\.L\d+:)? +(.*);/.exec(line)?.[1] ?? []);
  return statements.filter((it) => !/^(WORDS|SPACE|POINTER)\[/.test(it));
}

export async function imageOf(files, ...flags) {
  const inputs = Object.keys(files).filter((name) => /\.(c|o|a|mc|ir)$/.test(name));
  const [{ bytes }] = await cc(["-t", "d0", "-w", ...flags, ...inputs], hostWith(files));
  return readMb(bytes, "a.mb");
}

export function run(image, input = "") {
  const unread = [...new TextEncoder().encode(input)];
  let output = "";
  const { status, fault } = simulateMicrocode(image, {
    maxSteps: 2e7,
    read: () => unread.shift() ?? -1,
    write: (_, bytes) => {
      output += new TextDecoder().decode(bytes);
    },
  });
  return { status: fault?.message ?? status, output };
}
