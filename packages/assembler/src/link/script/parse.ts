/** Reads the usual subset of GNU ld's scripts. */
import { fail, type SourceFile, suggestion } from "@passloom/ir";
import { acceptStatement, parseExpression } from "./parse-expressions.ts";
import { type BlockReader, parseOutput, refuse } from "./parse-output.ts";
import { looseName, Scanner, symbolName } from "./scanner.ts";
import type { Expression, LinkerScript, Named } from "./tree.ts";

/** Finds the file of an `INCLUDE`. `folders` are those of the `SEARCH_DIR`s so far. */
export type ScriptFinder = (name: string, from: SourceFile, folders: readonly string[]) => SourceFile | null;

const deepestInclude = 10;
const mostIncludes = 1000;

/** The files count as one script, in their order. */
export function parseLinkerScript(files: readonly SourceFile[], include?: ScriptFinder): LinkerScript {
  const parser = new ScriptParser(include);
  for (const file of files) parser.readFile(file, (scanner) => parser.readCommand(scanner));
  return parser.script;
}

class ScriptParser {
  readonly script: LinkerScript = {
    commands: [],
    hasSections: false,
    inputs: [],
    searchFolders: [],
    externals: [],
    regionAliases: new Map(),
  };
  private depth = 0;
  private includes = 0;

  private readonly commands: Readonly<Record<string, (scanner: Scanner) => unknown>> = {
    SECTIONS: (scanner) => {
      this.script.hasSections = true;
      this.readBlock(scanner, (inner) => this.readPlacement(inner));
    },
    MEMORY: (scanner) => this.readBlock(scanner, (inner) => this.readRegion(inner)),
    REGION_ALIAS: (scanner) => {
      const [alias, region] = namesIn(scanner, 2);
      this.script.regionAliases.set(alias.name, region.name);
    },
    ENTRY: (scanner) => (this.script.entry = namesIn(scanner, 1)[0]),
    EXTERN: (scanner) => this.script.externals.push(...namesIn(scanner).map(({ name }) => name)),
    OUTPUT_FORMAT: (scanner) => {
      // Of three, the others are for each byte order, which the target has settled.
      const [format, ...others] = namesIn(scanner, 1);
      this.script.format = others.length > 0 ? { ...format, name: format.name.replace(/big|little/, "") } : format;
    },
    OUTPUT_ARCH: (scanner) => (this.script.architecture = namesIn(scanner, 1)[0]),
    SEARCH_DIR: (scanner) => this.script.searchFolders.push(namesIn(scanner, 1)[0].name),
    STARTUP: (scanner) => (this.script.startup = namesIn(scanner, 1)[0]),
    INPUT: (scanner) => this.readInputs(scanner),
    GROUP: (scanner) => this.readInputs(scanner),
    FORCE_COMMON_ALLOCATION: () => {},
  };

  constructor(private readonly include?: ScriptFinder) {}

  readFile(file: SourceFile, readItem: (scanner: Scanner) => void): void {
    const scanner = new Scanner(file);
    while (!scanner.isAtEnd) this.readOrInclude(scanner, readItem);
  }

  readCommand(scanner: Scanner): void {
    const statement = acceptStatement(scanner);
    if (statement) {
      this.script.commands.push(statement);
      return;
    }
    refuse(scanner, /(PHDRS|VERSION|INSERT|NOCROSSREFS\w*|TARGET|OUTPUT|MAP|LD_FEATURE|INHIBIT_COMMON_ALLOCATION)\b/y);
    const { position } = scanner;
    const keyword = scanner.name(symbolName, "a command");
    const known = Object.keys(this.commands);
    if (!known.includes(keyword)) fail(`unknown command '${keyword}'`, position, suggestion(keyword, known));
    this.commands[keyword](scanner);
  }

  private readonly readBlock: BlockReader = (scanner, readItem) => {
    scanner.expect("{");
    while (!scanner.accept("}")) {
      if (scanner.isAtEnd) scanner.unexpected("'}'");
      this.readOrInclude(scanner, readItem);
    }
  };

  private readOrInclude(scanner: Scanner, readItem: (scanner: Scanner) => void): void {
    if (scanner.accept("INCLUDE")) {
      const { name, position } = namedBy(scanner);
      if (++this.depth > deepestInclude || ++this.includes > mostIncludes) {
        fail("scripts include each other without end", position);
      }
      const file = this.include?.(name, position.file, this.script.searchFolders);
      this.readFile(file ?? fail(`cannot find the script '${name}'`, position), readItem);
      this.depth--;
    } else if (!scanner.accept(";")) readItem(scanner);
  }

  private readPlacement(scanner: Scanner): void {
    refuse(scanner, /OVERLAY\b/y);
    if (scanner.accept("ENTRY")) this.commands.ENTRY(scanner);
    else this.script.commands.push(acceptStatement(scanner) ?? parseOutput(scanner, this.readBlock));
  }

  private readRegion(scanner: Scanner): void {
    const { position } = scanner;
    const name = scanner.name(symbolName, "a region's name");
    const attributes = scanner.match(/\(([rwxail!\s]*)\)/iy)?.[1].toLowerCase() ?? "";
    scanner.expect(":");
    const bound = (spellings: readonly string[]): Expression => {
      if (!spellings.some((it) => scanner.accept(it))) scanner.unexpected(spellings[0]);
      scanner.expect("=");
      const value = parseExpression(scanner);
      scanner.accept(",");
      return value;
    };
    const [origin, length] = [bound(["ORIGIN", "org", "o"]), bound(["LENGTH", "len", "l"])];
    this.script.commands.push({ kind: "region", name, attributes, origin, length, position });
  }

  private readInputs(scanner: Scanner): void {
    const inputs = scanner.list(() => (scanner.accept("AS_NEEDED") ? namesIn(scanner) : namedBy(scanner)));
    for (const input of inputs.flat()) this.script.inputs.push(input);
  }
}

function namedBy(scanner: Scanner): Named {
  const { position } = scanner;
  return { name: scanner.name(looseName, "a name"), position };
}

function namesIn(scanner: Scanner, least = 0): Named[] {
  const { position } = scanner;
  const names = scanner.list(() => namedBy(scanner));
  return names.length >= least ? names : fail(`expected ${least === 1 ? "a name" : `${least} names`} here`, position);
}
