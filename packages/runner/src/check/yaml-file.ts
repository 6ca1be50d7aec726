import { fail, type Position, type SourceFile } from "@passloom/ir";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import type { Path } from "./validate.ts";

const aliasLimit = 100;
/** Each alias is resolved by a search of the whole file. */
const mostAliases = 1000;
const syntaxHint = "a pipeline is YAML: 'steps:' and then a line '  - NAME' for each pass, indented with spaces";

/** A YAML file's data, and where each part of it stands. */
export class YamlFile {
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(private readonly file: SourceFile) {
    const text = file.text.replace(/\r(?!\n)/g, "\n");
    this.document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, logLevel: "error" });
    const [error] = this.document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") fail("this is nested too deeply", this.positionAt(error.pos[0]));
    if (error) fail(error.message, this.positionAt(error.pos[0]), syntaxHint);
    this.checkAliases();
    try {
      this.data = this.document.toJS({ maxAliasCount: aliasLimit });
    } catch {
      fail("the aliases expand too far", this.positionAt(0), "put shared steps in a file, and include it");
    }
  }

  /** The position of the value at `path`, or of its key, or else of the nearest thing around it. */
  positionOf(path: Path, isKey = false): Position {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const [depth, part] of path.entries()) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === part) : null;
      const side = isKey && depth === path.length - 1 ? pair?.key : pair?.value;
      node = isSeq(node) ? node.items[Number(part)] : side;
      if (isNode(node)) offset = node.range?.[0] ?? offset;
    }
    return this.positionAt(offset);
  }

  private checkAliases(): void {
    let aliases = 0;
    visit(this.document, {
      Alias: (_, alias, ancestors) => {
        const anchored = alias.resolve(this.document);
        const position = this.positionAt(alias.range?.[0] ?? 0);
        if (++aliases > mostAliases) fail(`there are more than ${mostAliases} aliases`, position);
        if (!anchored) fail(`there is no anchor '${alias.source}'`, position, `put '&${alias.source}' before this`);
        if (ancestors.includes(anchored)) fail("this alias contains itself", position, "use 'repeat' for a loop");
      },
    });
  }

  private positionAt(offset: number): Position {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line: Math.max(line, 1), column: Math.max(col, 1) };
  }
}
