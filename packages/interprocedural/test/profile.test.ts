import { expect, test } from "vitest";
import { addProfiles, parseProfile, printProfile } from "../src/index.ts";

const entry = (name: string, checksum: string, ...counts: number[]) => ({ name, checksum, counts });

test("a profile reads back as it was written", () => {
  const profile = [entry("f", "0a", 1, 2), entry('odd "name"', "0b", 0)];
  expect(parseProfile({ path: "p", text: printProfile(profile) })).toEqual(profile);
});

test("runs add up, and the counts of a function that has changed start again", () => {
  const sum = addProfiles(
    [entry("f", "1", 1), entry("g", "1", 5), entry("h", "1", 9)],
    [entry("f", "1", 2), entry("g", "2", 1)],
  );
  expect(sum).toEqual([entry("f", "1", 3), entry("h", "1", 9), entry("g", "2", 1)]);
});

test.each([
  ["{", "not JSON"],
  ["null", "no list of 'functions'"],
  ['{"version": 2}', "version 2"],
  ['{"functions": [{"name": "f", "checksum": "0", "counts": [-1]}]}', "function 1 needs"],
])("%s is refused", (text, message) => {
  expect(() => parseProfile({ path: "p", text })).toThrow(message);
});
