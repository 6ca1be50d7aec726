/** Colours the lines of C that gave code, as their assembly is coloured, and lights the one that is pointed at. */
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** Gives some lines attributes, until it is told of others. */
export class LineMarks {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension: Extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(this.replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  constructor(private readonly attributesOf: (line: number) => Record<string, string>) {}

  show(view: EditorView, lines: Iterable<number>): void {
    const { doc } = view.state;
    const marks = [...lines]
      .filter((line) => line >= 1 && line <= doc.lines)
      .map((line) => Decoration.line({ attributes: this.attributesOf(line) }).range(doc.line(line).from));
    view.dispatch({ effects: this.replace.of(Decoration.set(marks, true)) });
  }
}
