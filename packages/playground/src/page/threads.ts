/** Ties each line of C to the code that came from it. Such an element has the line's number as `data-line`. */
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { reveal } from "./dom.ts";
import type { Editor } from "./editor/editor.ts";
import { LineMarks } from "./editor/line-marks.ts";

/** Steps of the golden angle keep the hues of nearby lines apart. */
export function threadOf(line: number, classes = ""): Record<string, string> {
  return { class: `thread ${classes}`, style: `--hue: ${(line * 137.5) % 360}` };
}

export class Threads {
  private readonly coloured = new LineMarks(threadOf);
  private readonly pointed = new LineMarks(() => ({ class: "lit" }));
  private cursorLine: number | null = null;
  private pointedLine: number | null = null;

  readonly extension: Extension = [
    this.coloured.extension,
    this.pointed.extension,
    EditorView.updateListener.of(({ selectionSet, state, view }) => {
      if (selectionSet && view.hasFocus) this.follow(state.doc.lineAt(state.selection.main.head).number);
    }),
  ];

  constructor(private readonly area: HTMLElement) {}

  attach(editor: Editor): void {
    const point = (line: number | null): void => {
      if (line === this.pointedLine) return;
      this.pointedLine = line;
      this.pointed.show(editor.view, line === null ? [] : [line]);
      this.light();
    };
    this.area.addEventListener("pointerover", (event) => point(lineAt(event)));
    this.area.addEventListener("pointerleave", () => point(null));
    this.area.addEventListener("click", (event) => {
      const line = lineAt(event);
      if (line === null || getSelection()?.type === "Range") return;
      editor.moveTo(line);
      point(line);
      this.follow(line, event.target as Element);
    });
  }

  colour(editor: Editor, lines: ReadonlySet<number>): void {
    this.coloured.show(editor.view, lines);
    this.light();
  }

  private follow(line: number, clicked?: Element): void {
    if (line === this.cursorLine) return;
    this.cursorLine = line;
    this.light();
    for (const pane of this.area.querySelectorAll<HTMLElement>(".listing")) {
      const first = pane.querySelector(`[data-line="${line}"]`);
      if (first && !pane.contains(clicked ?? null)) reveal(pane, first);
    }
  }

  private light(): void {
    const line = this.pointedLine ?? this.cursorLine;
    for (const lit of this.area.querySelectorAll(".lit")) lit.classList.remove("lit");
    for (const row of this.area.querySelectorAll(`[data-line="${line}"]`)) row.classList.add("lit");
  }
}

function lineAt({ target }: Event): number | null {
  return Number((target as Element).closest("[data-line]")?.getAttribute("data-line")) || null;
}
