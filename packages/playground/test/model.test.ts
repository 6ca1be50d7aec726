import { expect, test } from "vitest";
import { Drafts } from "../src/model/drafts.ts";
import { expandIncludes, includeOf } from "../src/model/pipeline-text.ts";
import { mergeProblems } from "../src/model/problems.ts";
import { workspaceOf } from "../src/model/workspace.ts";

const builtIn = {
  outer: "name: outer\nsteps:\n  # Why.\n  - ssa\n  - include: ./inner.yaml\n    when: pipelined\n",
  inner: "steps:\n  - gvn\n",
};

test("includes expand in place, unless they have a condition", () => {
  const once = expandIncludes("steps:\n- parse-c\n- include: outer\n- include: constructor\n", builtIn);
  expect(once).toBe("steps:\n- parse-c\n# Why.\n- ssa\n- include: inner\n  when: pipelined\n- include: constructor\n");
  expect(expandIncludes(once, builtIn)).toBe(once);
});

test("a place in a built-in part leads to the visitor's include", () => {
  const place = { file: "<passloom>/pipelines/inner.yaml", line: 2, column: 5 };
  const pipeline = "steps:\n  # include: inner\n  - include: outer\n";
  expect(includeOf(place, pipeline, builtIn)).toEqual({ file: "pipeline.yaml", line: 3, column: 14 });
  expect(includeOf({ ...place, file: "main.c" }, pipeline, builtIn)).toBeNull();
});

test("a problem is listed once, with its targets, and the D0's refusal is not the program's fault", () => {
  const [shared, own] = ["shared", "own"].map((message) => ({ severity: "warning", message, place: null }));
  const refusal = { severity: "error", message: "no floats", place: null };
  expect(mergeProblems(new Map(Object.entries({ m68k: [shared], vax: [shared, own], d0: [refusal] })))).toEqual([
    { ...shared, only: null },
    { ...own, only: ["vax"] },
  ]);
  expect(mergeProblems(new Map([["d0", [refusal]]]))).toEqual([{ ...refusal, only: null }]);
});

function store(items = new Map()) {
  return () => ({ getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) });
}

const draft = (source) => workspaceOf({ source, pipeline: "" });

test("each tab reloads its own work, and a new one gets the latest", () => {
  const lasting = store();
  const [one, other] = [new Drafts(store(), lasting), new Drafts(store(), lasting)];
  one.save(draft("one"));
  other.save(draft("other"));
  expect([one, new Drafts(store(), lasting)].map((it) => it.current().source)).toEqual(["one", "other"]);
  for (const source of ["a", "b", "a"]) one.setAside(draft(source));
  expect(other.earlier()).toEqual([draft("a"), draft("b")]);
});

test("storage that is damaged or forbidden stops nothing", () => {
  const forbidden = () => {
    throw new Error("denied");
  };
  const drafts = new Drafts(store(new Map([["passloom.playground.current", '{"workspaces": 3']])), forbidden);
  expect(drafts.current()).toBeNull();
  drafts.setAside(draft("kept"));
  expect(drafts.earlier()).toEqual([draft("kept")]);
  expect(new Drafts(forbidden, forbidden).save(draft(""))).toBe(false);
});
