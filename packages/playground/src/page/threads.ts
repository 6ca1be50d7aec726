/** Ties each line of C to the code that came from it. Such an element has the line's number as `data-line`. */
import { StateEffect } from "@codemirror/state";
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
  private readonly lit = new LineMarks(() => ({ class: "lit" }));
  private cursorLine: number | null = null;
  private pointedLine: number | null = null;

  constructor(
    private readonly area: HTMLElement,
    private readonly source: Editor,
  ) {
    const onSelection = EditorView.updateListener.of(({ selectionSet, state, view }) => {
      if (selectionSet) this.follow(view.hasFocus ? state.doc.lineAt(state.selection.main.head).number : null);
    });
    const effects = StateEffect.appendConfig.of([this.coloured.extension, this.lit.extension, onSelection]);
    source.view.dispatch({ effects });
    area.addEventListener("pointerover", (event) => this.point(lineAt(event)));
    area.addEventListener("pointerleave", () => this.point(null));
    area.addEventListener("click", (event) => {
      const line = lineAt(event);
      if (line === null || getSelection()?.type === "Range") return;
      source.moveTo(line);
      this.follow(line, event.target as Element);
    });
  }

  colour(lines: ReadonlySet<number>): void {
    this.coloured.show(this.source.view, lines);
  }

  /** Lights the line that is pointed at, or else the cursor's, wherever it shows. */
  light(): void {
    const line = this.pointedLine ?? this.cursorLine;
    this.lit.show(this.source.view, line === null ? [] : [line]);
    for (const row of this.area.querySelectorAll(".lit")) row.classList.remove("lit");
    for (const row of this.area.querySelectorAll(`[data-line="${line}"]`)) row.classList.add("lit");
  }

  private point(line: number | null): void {
    if (line === this.pointedLine) return;
    this.pointedLine = line;
    this.light();
  }

  private follow(line: number | null, clicked?: Element): void {
    if (line === this.cursorLine) return;
    this.cursorLine = line;
    this.light();
    for (const pane of this.area.querySelectorAll<HTMLElement>(".listing")) {
      const first = pane.querySelector(`[data-line="${line}"]`);
      if (first && !pane.contains(clicked ?? null)) reveal(pane, first);
    }
  }
}

function lineAt({ target }: Event): number | null {
  return Number((target as Element).closest("[data-line]")?.getAttribute("data-line")) || null;
}
