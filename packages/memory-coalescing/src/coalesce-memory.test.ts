import { bigEndianRisc, littleEndianRisc, narrowCisc, runPass, wordAddressed } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { coalesceMemory } from "./index.ts";

/** A loop over `%i`, in which `%p` and `%q` are the addresses of element `%i` of two arrays. */
function loop(body, { to = "%to", from = "%from", trips = "%n", pointer = "pointer" } = {}) {
  return `data align 4 @first size 64
    data align 4 @second size 64
    function @f(${pointer} %to, ${pointer} %from, i32 %n) {
    entry:
      jump loop
    loop:
      %i = phi i32 entry: 0, loop: %next
      %p = offset i32 ${to}, %i
      %q = offset i32 ${from}, %i
      ${body.replaceAll("|", "\n")}
      %next = add i32 %i, 1
      %again = ne i32 %next, ${trips}
      branch %again, loop, done
    done:
      return
    }`;
}

function coalesce(text, settings = {}) {
  const remarks = [];
  const code = runPass(coalesceMemory, text, { ...settings, remarks });
  return { code, said: remarks.map(({ outcome, message }) => `${outcome}: ${message}`).join("\n") };
}

const copy = "%x = load i8 %q|store %p, %x";
const binary = (op) => `%x = load i8 %q|%y = load i8 %p|%z = ${op} i8 %x, %y|store %p, %z`;

describe("the wide loop", () => {
  test.each(["xor", "and", "add", "sub"])("does %s on the word, with nothing extracted", (op) => {
    for (const target of [bigEndianRisc, littleEndianRisc, narrowCisc]) {
      const slowMemory = { ...target, cost: (it, ...types) => target.cost(it, ...types) * (it === "load" ? 20 : 1) };
      const { code } = coalesce(loop(binary(op)), { target: slowMemory });
      expect(code.match(/load i32/g)).toHaveLength(2);
      expect(code).not.toMatch(/trunc|shru|shl/);
    }
  });

  test("extracts the lanes that it cannot pack, where loads are dear", () => {
    const text = loop("%x = load i8 %q|%y = mul i8 %x, %x|store %p, %y");
    const target = {
      ...bigEndianRisc,
      cost: (op, ...types) => (op === "load" ? 20 : bigEndianRisc.cost(op, ...types)),
    };
    expect(coalesce(text, { target }).said).toMatch(/^did: replaced 4 accesses in 4 trips by 1 of 32 bits/);
    expect(coalesce(text).said).toMatch(/^declined: words do not pay/);
  });

  test("takes the place of the original where everything is known", () => {
    const { code, said } = coalesce(loop(copy, { to: "@first", from: "@second", trips: 64 }));
    expect(said).toBe("did: replaced 8 accesses in 4 trips by 2 of 32 bits; the cycles go from about 11 to 5");
    expect(code).not.toContain("i8");
  });

  test("needs no check of overlap for restrict pointers, or where alignment settles it", () => {
    const target = { ...bigEndianRisc, layout: { ...bigEndianRisc.layout, strictAlign: 1 } };
    expect(coalesce(loop(copy), { target }).said).toContain("overlap");
    expect(coalesce(loop(copy, { pointer: "pointer restrict" }), { target }).said).toMatch(/^did: .* trips$/);
    expect(coalesce(loop(copy)).said).toMatch(/trips, arrays that are aligned alike$/);
  });
});

describe("the pass declines", () => {
  const ahead = "%x = load i8 %p|%r = offset i32 %p, 1|store %r, %x";
  const sparse = "%j = mul i32 %i, 2|%r = offset i32 %to, %j|store %r, i8 0";
  const anyAlignment = { target: { ...bigEndianRisc, layout: { ...bigEndianRisc.layout, strictAlign: 1 } } };

  test.each([
    ["the loop makes a volatile access", loop("%x = load i8 %q volatile|store %p, %x")],
    ["the loop makes a volatile access", loop("%x = load i8 %q|store %p, %x volatile")],
    ["the loop makes a call", loop(`${copy}|call @g()`)],
    ["the number of trips is not known", loop(`${copy}|%w = zext i32 %x`, { trips: "%w" })],
    ["the narrow accesses do not run through adjacent addresses", loop(sparse)],
    ["a trip may use or overwrite what an earlier one has just stored", loop(ahead), anyAlignment],
    ["the accesses are never all aligned", loop(copy, { to: "@first", from: "@second+1" })],
    ["the loop is too short", loop(copy, { trips: 6 })],
    ["a second loop would make the code larger", loop(copy), { goal: "size" }],
  ])("where %s", (reason, text, settings = {}) => {
    const { code, said } = coalesce(text, settings);
    expect(said).toContain(`declined: ${reason}`);
    expect(code).toBe(runPass([], text, settings));
  });

  test("in silence, where a unit is a word", () => {
    const text = loop(copy).replace(/i32|i8/g, "i16");
    expect(coalesce(text, { target: wordAddressed }).said).toBe("");
  });
});
