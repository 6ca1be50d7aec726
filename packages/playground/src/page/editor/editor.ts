/** A CodeMirror editor that marks the compiler's problems in place. */
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Place, Problem } from "../../model/messages.ts";

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.definition(tags.propertyName)], class: "keyword" },
  { tag: tags.typeName, class: "name" },
  { tag: [tags.number, tags.bool, tags.null], class: "number" },
  { tag: [tags.string, tags.character, tags.escape], class: "string" },
  { tag: [tags.processingInstruction, tags.meta], class: "symbol" },
  { tag: tags.function(tags.definition(tags.variableName)), class: "operation" },
  { tag: tags.comment, class: "comment" },
]);

/** Mod-Enter is the page's, and runs the program. */
const editingKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");

const basics: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  syntaxHighlighting(highlighting),
  keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
];

export interface EditorSettings {
  readonly parent: HTMLElement;
  readonly label: string;
  readonly text: string;
  readonly extensions: Extension;
  onEdit(text: string): void;
}

export class Editor {
  readonly view: EditorView;

  constructor({ parent, label, text, extensions, onEdit }: EditorSettings) {
    const description = "Tab indents. To leave the editor, press Escape and then Tab.";
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basics,
        extensions,
        EditorView.contentAttributes.of({ "aria-label": label, "aria-description": description }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
      ],
    });
  }

  /** As an edit, which can be undone. */
  setText(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    const changes = { from: 0, to: doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  moveTo(line: number, column = 1): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf({ line, column }) }, scrollIntoView: true });
  }

  /** The problems' places must be in this text. */
  mark(problems: readonly Problem[]): void {
    const marks = problems.flatMap(({ severity, message, hint, place }): Diagnostic[] => {
      if (!place) return [];
      const from = this.offsetOf(place);
      const rest = this.view.state.sliceDoc(from, this.view.state.doc.lineAt(from).to);
      const to = from + (/^(\w+(-[a-z]\w*)*|.?)/u.exec(rest)?.[0].length ?? 0);
      const text = hint ? `${message}\nhint: ${hint}` : message;
      return [{ from, to, severity: severity === "note" ? "info" : severity, message: text }];
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  private offsetOf({ line, column }: Omit<Place, "file">): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + Math.max(column - 1, 0), to);
  }
}
