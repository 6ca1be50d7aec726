/** A value in a description's YAML, which knows where it stands. */
import { fail, type Position, type SourceFile } from "@passloom/ir";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";

const longestFile = 1 << 18;
/** Each alias is resolved by a search of the whole file. */
const mostAliases = 1000;

interface Source {
  readonly file: SourceFile;
  readonly lines: LineCounter;
  readonly document: Document;
}

export class Entry {
  private readonly node: unknown;

  private constructor(
    private readonly source: Source,
    node: unknown,
    /** The key that it is the value of. */
    readonly key: Entry | null,
  ) {
    this.node = isAlias(node) ? node.resolve(source.document) : node;
  }

  /** Gives the file's root, and its plain data. */
  static read(given: SourceFile): { root: Entry; data: unknown } {
    if (given.text.length > longestFile) fail(`'${given.path}' is too long to be a description of a protocol`);
    const file = { path: given.path, text: given.text.replace(/\r(?!\n)/g, "\n") };
    const lines = new LineCounter();
    const document = parseDocument(file.text, { lineCounter: lines, prettyErrors: false, logLevel: "error" });
    const root = new Entry({ file, lines, document }, document.contents, null);
    const [error] = document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") fail("this is nested too deeply", root.positionAt(error.pos[0]));
    if (error) fail(error.message, root.positionAt(error.pos[0]), "a description is YAML, indented with spaces");
    let aliases = 0;
    visit(document, {
      Alias(_, alias, ancestors) {
        if (++aliases > mostAliases) root.fail(`there are more than ${mostAliases} aliases`);
        const anchored = alias.resolve(document);
        const fault = anchored
          ? ancestors.includes(anchored) && "this alias contains itself"
          : "this alias has no anchor";
        if (fault) fail(fault, root.positionAt(alias.range?.[0] ?? 0));
      },
    });
    try {
      return { root, data: document.toJS({ maxAliasCount: 100 }) };
    } catch {
      return root.fail("the aliases expand too far", "put shared items in 'parts'");
    }
  }

  get value(): unknown {
    return isScalar(this.node) ? this.node.value : (this.node ?? null);
  }

  get text(): string {
    return String(this.value ?? "");
  }

  get name(): string {
    return this.key?.text ?? "";
  }

  get isMapping(): boolean {
    return isMap(this.node);
  }

  get file(): SourceFile {
    return this.source.file;
  }

  /** The values of a mapping, or the members of a list. */
  get children(): Entry[] {
    const { node, source } = this;
    if (isSeq(node)) return node.items.map((item) => new Entry(source, item, null));
    return isMap(node)
      ? node.items.map(({ key, value }) => new Entry(source, value, new Entry(source, key, null)))
      : [];
  }

  /** A list's members, or else this alone. */
  get each(): Entry[] {
    return isSeq(this.node) ? this.children : [this];
  }

  get(key: string): Entry | undefined {
    return this.isMapping ? this.children.find(({ name }) => name === key) : this.children[Number(key)];
  }

  /** Where `words`, which follow one another in this scalar, have got to by the last of them. */
  positionOf(words: readonly string[] = []): Position {
    const range = isNode(this.node) ? this.node.range : null;
    if (!range) return this.key?.positionOf() ?? this.positionAt(0);
    let [start, next] = [range[0], range[0]];
    for (const word of words) {
      const found = this.file.text.indexOf(word, next);
      if (found < 0 || found >= range[1]) break;
      [start, next] = [found, found + word.length];
    }
    return this.positionAt(start);
  }

  fail(message: string, hint?: string): never {
    return fail(message, this.positionOf(), hint);
  }

  private positionAt(offset: number): Position {
    const { line, col } = this.source.lines.linePos(offset);
    return { file: this.file, line: Math.max(line, 1), column: Math.max(col, 1) };
  }
}
