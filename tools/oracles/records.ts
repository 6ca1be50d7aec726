/** Random structs and unions must have gcc's size, alignment and initialised bytes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { type Case, checkCases, type Suite } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { gccFor, platformOf } from "./support/platforms.ts";
import { call } from "./support/processes.ts";

const recordsPerSeed = 500;
/** Each record's facts fill this many bytes. */
const stride = 256;

const integerTypes = Object.entries({ _Bool: 1, char: 8, short: 16, int: 32, unsigned: 32, "long long": 64 });

export const records: Suite = {
  name: "records",
  summary: "random structs, unions and bit-fields are laid out as gcc does",
  run(options) {
    const [first, last] = options.seeds ?? [1, options.sample ? 1 : 10];
    const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const caseFor = (target: string, seed: number): Case => ({
      name: `${target} ${seed}`,
      check: () => compare(target, seed, join(options.scratch, `${target}-${seed}`)),
    });
    return checkCases(
      options.targets.flatMap((target) => seeds.map((seed) => caseFor(target, seed))),
      options,
    );
  },
};

async function compare(target: string, seed: number, stem: string): Promise<string | null> {
  const random = new Random(seed);
  const generated = Array.from({ length: recordsPerSeed }, (_, index) => randomRecord(random, `r${index}`));
  const slots = generated.map(
    (_, index) => `struct { char size, align; r${index} r; } __attribute__((aligned(${stride}))) m${index};`,
  );
  const facts = generated.map(({ value }, index) => `{ sizeof(r${index}), _Alignof(r${index}), ${value} },`);
  const lines = [
    ...generated.map(({ definition }) => definition),
    "#pragma pack()",
    "struct {",
    ...slots,
    "} all = {",
    ...facts,
    "};\n",
  ];
  writeFileSync(`${stem}.c`, lines.join("\n"));

  await call([...gccFor(target), "-c", `${stem}.c`, "-o", `${stem}-gcc.o`]);
  await passloom(["-t", target, "-w", "-c", `${stem}.c`, "-o", `${stem}.o`]);
  const [ours, theirs] = [await dataOf(target, `${stem}.o`), await dataOf(target, `${stem}-gcc.o`)];
  const at = theirs.findIndex((byte, index) => byte !== ours[index]);
  return at < 0 ? null : `gcc differs on\n${generated[Math.floor(at / stride)].definition}`;
}

async function dataOf(target: string, object: string): Promise<Uint8Array> {
  await call([`${platformOf(target).prefix}objcopy`, "-O", "binary", "-j", ".data*", object, `${object}.data`]);
  return readFileSync(`${object}.data`);
}

function randomRecord(random: Random, name: string): { definition: string; value: string } {
  const sometimes = (oneIn: number, text: string): string => (random.below(oneIn) === 0 ? text : "");
  const keyword = sometimes(8, "union") || "struct";
  const values: string[] = [];
  const members = Array.from({ length: 1 + random.below(5) }, (_, index) => {
    const [type, bits] = random.pick(integerTypes);
    const attribute = sometimes(12, "packed") || sometimes(20, `aligned(${random.pick([1, 2, 4, 8])})`);
    const width = random.pick([1 + random.below(bits), Math.min(bits, random.pick([8, 16, 32, 64]))]);
    if (random.below(10) === 0) return `${type} : ${random.pick([0, width])};`;
    const ordinary = `${random.pick([type, type, "float", "double"])} m${index}${sometimes(4, "[3]")}`;
    values.push(`{ ${random.pick([-1, random.below(1e6)])} }`);
    return `${random.pick([ordinary, `${type} m${index} : ${width}`])} __attribute__((${attribute}));`;
  });
  const pack = `#pragma pack(${sometimes(6, random.pick(["1", "2", "4"]))})`;
  return {
    definition: `${pack}\ntypedef ${keyword} { ${members.join(" ")} } __attribute__((${sometimes(7, "packed")})) ${name};`,
    value: `{ ${values.slice(0, keyword === "union" ? 1 : undefined).join(", ")} }`,
  };
}
