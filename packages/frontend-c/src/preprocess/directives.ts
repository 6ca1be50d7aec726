import { recovering } from "../settings/reporter.ts";
import { evaluateCondition } from "./condition.ts";
import { pathOfMarker } from "./line-markers.ts";
import { parseMacro, spellDefinition } from "./macro.ts";
import type { Conditional } from "./open-file.ts";
import { runPragma } from "./pragmas.ts";
import type { Preprocessor } from "./preprocessor.ts";
import { spell, type Token, tokenAt, unquote } from "./token.ts";

type Directive = (preprocessor: Preprocessor, directive: Token) => void;
type Test = (preprocessor: Preprocessor, directive: Token) => boolean;

const holds: Test = (preprocessor, directive) => {
  const tokens = preprocessor.file.lexer.restOfLine();
  const guard = /^! ?defined(?: (\w+)| ?\( ?(\w+) ?\))$/.exec(tokens[0]?.text === "!" ? spell(tokens) : "");
  if (guard) noteGuard(preprocessor, guard[1] ?? guard[2]);
  return evaluateCondition(preprocessor, directive, tokens);
};
const isDefined: Test = (preprocessor, directive) => preprocessor.macros.has(macroName(preprocessor, directive).text);
const isUndefined: Test = (preprocessor, directive) => {
  const { text } = macroName(preprocessor, directive);
  noteGuard(preprocessor, text);
  return !preprocessor.macros.has(text);
};

/** These are obeyed in skipped text too. */
const conditionalDirectives = new Map<string, Directive>([
  ["if", opening(holds)],
  ["ifdef", opening(isDefined)],
  ["ifndef", opening(isUndefined)],
  ["elif", alternative(holds)],
  ["elifdef", alternative(isDefined)],
  ["elifndef", alternative(isUndefined)],
  ["else", alternative(() => true)],
  ["endif", (preprocessor, directive) => innermost(preprocessor, directive) && preprocessor.file.conditionals.pop()],
]);

const otherDirectives = new Map<string, Directive>([
  ["define", define],
  ["undef", (preprocessor, directive) => preprocessor.macros.delete(macroName(preprocessor, directive).text)],
  ["include", include],
  ["include_next", include],
  ["line", (preprocessor, directive) => renumber(preprocessor, directive, expandedLine(preprocessor, directive))],
  ["error", ({ report, file }, directive) => report.error(`#error ${spell(file.lexer.restOfLine())}`, directive)],
  ["warning", ({ report, file }, at) => report.warn("cpp", `#warning ${spell(file.lexer.restOfLine())}`, at)],
  ["ident", () => {}],
  ["", () => {}],
]);

/** Obeys the directive that `hash` opens. Returns what it leaves in the text: a pragma, or a line of assembly. */
export function runDirective(preprocessor: Preprocessor, hash: Token): Token | null {
  const { lexer } = preprocessor.file;
  lexer.inDirective = true;
  const left = recovering(
    () => dispatch(preprocessor, hash, lexer.next()),
    () => null,
  );
  lexer.restOfLine();
  lexer.inDirective = false;
  return left;
}

function dispatch(preprocessor: Preprocessor, hash: Token, name: Token): Token | null {
  const { lexer, isSkipping } = preprocessor.file;
  const directive = conditionalDirectives.get(name.text) ?? (isSkipping ? null : otherDirectives.get(name.text));
  if (directive || isSkipping) {
    directive?.(preprocessor, name);
    return null;
  }
  if (name.text === "pragma") return runPragma(preprocessor, hash, lexer.restOfLine());
  const line = [name, ...lexer.restOfLine()];
  if (preprocessor.assembly) return tokenAt("other", spell([hash, ...line]), hash);
  if (name.kind !== "number") preprocessor.report.abandon(`unknown directive '#${name.text}'`, name);
  renumber(preprocessor, name, line);
  return null;
}

function opening(test: Test): Directive {
  return (preprocessor, directive) => {
    const { file } = preprocessor;
    const conditional: Conditional = { directive, state: file.isSkipping ? "done" : "seeking", hasElse: false };
    file.conditionals.push(conditional);
    if (conditional.state === "seeking" && test(preprocessor, directive)) conditional.state = "taking";
  };
}

function alternative(test: Test): Directive {
  return (preprocessor, directive) => {
    const conditional = innermost(preprocessor, directive);
    if (conditional.hasElse) preprocessor.report.error(`#${directive.text} after #else`, directive);
    if (preprocessor.file.conditionals.length === 1) preprocessor.file.outerItems++;
    conditional.hasElse = directive.text === "else";
    if (conditional.state !== "seeking") conditional.state = "done";
    else if (test(preprocessor, directive)) conditional.state = "taking";
  };
}

function innermost({ file, report }: Preprocessor, directive: Token): Conditional {
  return file.conditionals.at(-1) ?? report.abandon(`#${directive.text} without #if`, directive);
}

function noteGuard({ file }: Preprocessor, macro: string): void {
  if (file.conditionals.length === 1) file.guard = macro;
}

function macroName({ file, report }: Preprocessor, directive: Token): Token {
  const name = file.lexer.next();
  if (name.kind !== "identifier" || name.text === "defined")
    report.abandon(`#${directive.text} needs a macro name`, name);
  return name;
}

function define(preprocessor: Preprocessor, directive: Token): void {
  const name = macroName(preprocessor, directive);
  const macro = parseMacro(name, preprocessor.file.lexer.restOfLine(), preprocessor);
  const earlier = preprocessor.macros.get(name.text);
  if (earlier && spellDefinition(earlier) !== spellDefinition(macro)) {
    preprocessor.report.warn("macro-redefined", `'${name.text}' is redefined`, name);
  }
  preprocessor.macros.set(name.text, macro);
}

function expandedLine({ expander, file }: Preprocessor, directive: Token): readonly Token[] {
  return expander.expandAll(file.lexer.restOfLine(), directive);
}

function include(preprocessor: Preprocessor, directive: Token): void {
  const { file, headers, report } = preprocessor;
  const spelling = file.lexer.headerName() ?? spell(expandedLine(preprocessor, directive));
  if (!/^(<.+>|".+")$/.test(spelling)) report.abandon(`#${directive.text} needs "file" or <file>`, directive);
  const header =
    headers.find(spelling, file.header, directive.text === "include_next") ??
    report.fatal(`cannot find the header ${spelling}`, directive, "name its folder with -I");
  preprocessor.include(header, directive);
}

/** Obeys `#line 12 "file"`, and gcc's marker `# 12 "file" 1`. */
function renumber({ file, report }: Preprocessor, directive: Token, [line, name, ...flags]: readonly Token[]): void {
  if (!/^\d{1,10}$/.test(line?.text ?? "") || (name && name.kind !== "string")) {
    report.abandon("expected a line number and perhaps a file name", directive);
  }
  const { lexer } = file;
  lexer.nextLine = Number(line.text);
  // The text no longer matches the numbers, so messages show no source line.
  lexer.file = { path: name ? pathOfMarker(unquote(name.text)) : lexer.file.path, text: "" };
  if (flags.some(({ text }) => text === "3")) report.systemHeaders.add(lexer.file.path);
}
