/** All that a visitor has written and chosen: what is saved between visits, and what a link holds. */

export const targets = [
  { name: "m68k", title: "Motorola 68000" },
  { name: "mips", title: "MIPS R3000" },
  { name: "vax", title: "VAX-11" },
  { name: "d0", title: "Xerox D0" },
] as const;

export type TargetName = (typeof targets)[number]["name"];
export const targetNames: readonly TargetName[] = targets.map(({ name }) => name);

export const views = ["targets", "passes", "remarks"] as const;
export type View = (typeof views)[number];

export interface Workspace {
  readonly source: string;
  readonly pipeline: string;
  /** The program's standard input. */
  readonly input: string;
  /** Those that stand side by side. There is at least one. */
  readonly targets: readonly TargetName[];
  /** The target whose passes and remarks are shown. */
  readonly followed: TargetName;
  readonly view: View;
}

/** Reads what a link or the browser's storage held. Only the texts are needed; an unknown choice gets the default. */
export function workspaceOf(data: unknown): Workspace | null {
  const { source, pipeline, input = "", targets: listed, followed, view }: Record<string, unknown> = Object(data);
  if (typeof source !== "string" || typeof pipeline !== "string" || typeof input !== "string") return null;
  const chosen = targetNames.filter((name) => Array.isArray(listed) && listed.includes(name));
  return {
    source: withPlainLineEnds(source),
    pipeline: withPlainLineEnds(pipeline),
    input: withPlainLineEnds(input),
    targets: chosen.length > 0 ? chosen : targetNames,
    followed: targetNames.find((name) => name === followed) ?? targetNames[0],
    view: views.find((name) => name === view) ?? views[0],
  };
}

export type Texts = Pick<Workspace, "source" | "pipeline" | "input">;

export function haveSameTexts(one: Texts, other: Texts): boolean {
  return one.source === other.source && one.pipeline === other.pipeline && one.input === other.input;
}

/** As an editor holds it. */
function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
