/** Symbols, data and top-level assembly, as both text forms write them. */
import type { DataReference, Datum, GlobalSymbol, Globals, Units } from "../core/module.ts";
import type { DataLayout } from "../core/target.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import { quoteName, quoteText, quoteWord, type TextScanner } from "./scanner.ts";

export function printSymbol({ name }: GlobalSymbol, addend = 0): string {
  return `@${quoteName(name)}${printAddend(addend)}`;
}

export function printAddend(addend: number): string {
  return addend > 0 ? `+${addend}` : addend < 0 ? `${addend}` : "";
}

/** Whole lines. Every symbol is listed, so that their order survives. */
export function printGlobals({ symbols, data, assembly, reserved }: Globals): string {
  const lines: string[] = [];
  let previous = "";
  for (const symbol of symbols.values()) {
    const opening = `symbol${printAttributes(symbol)}`;
    const last = lines.length - 1;
    if (opening === previous && lines[last].length < 100) lines[last] += `, ${printSymbol(symbol)}`;
    else lines.push(`${opening} ${printSymbol(symbol)}`);
    previous = opening;
  }
  for (const datum of data) lines.push(printDatum(datum));
  for (const text of assembly) lines.push(`asm ${quoteText(text)}`);
  for (const register of reserved) lines.push(`reserve ${quoteText(register)}`);
  return lines.map((line) => `${line}\n`).join("");
}

function printAttributes({ linkage, align, section, used, aliasOf, spares }: GlobalSymbol): string {
  return [
    linkage === "external" ? "" : ` ${linkage}`,
    align === 1 ? "" : ` align ${align}`,
    section === null ? "" : ` section ${quoteText(section)}`,
    used ? " used" : "",
    aliasOf ? ` alias(${printSymbol(aliasOf)})` : "",
    spares ? ` spares(${spares.map(quoteWord).join(", ")})` : "",
  ].join("");
}

function printDatum({ symbol, size, readOnly, contents, references }: Datum): string {
  const pointers = references.map(({ offset, symbol, addend }) => `${offset}: ${printSymbol(symbol, addend)}`);
  const items = (contents.length > 0 ? [printUnits(contents)] : []).concat(pointers);
  const opening = `data ${printSymbol(symbol)} size ${size}${readOnly ? " readonly" : ""}`;
  return items.length > 0 ? `${opening} = ${items.join(", ")}` : opening;
}

function printUnits(contents: Units): string {
  const printable = contents.filter((unit) => unit >= 32 && unit < 127).length;
  if (printable * 2 < contents.length) return contents.join(", ");
  return quoteText(Array.from(contents, (unit) => String.fromCharCode(unit)).join(""));
}

/** Reads one `symbol`, `data`, `asm` or `reserve` line, if that is what comes next. */
export function parseGlobal(scanner: TextScanner, globals: Globals, layout: DataLayout): boolean {
  if (scanner.accept("symbol")) {
    const attributes = parseAttributes(scanner, globals);
    scanner.list(() => Object.assign(parseSymbol(scanner, globals), attributes));
  } else if (scanner.accept("data")) globals.data.push(parseDatum(scanner, globals, layout));
  else if (scanner.accept("asm")) globals.assembly.push(scanner.string());
  else if (scanner.accept("reserve")) globals.reserved.push(scanner.string());
  else return false;
  scanner.endLine();
  return true;
}

export function parseSymbol(scanner: TextScanner, globals: Globals): GlobalSymbol {
  return globals.symbol(scanner.expectKind("symbol", "a symbol, such as @main").text);
}

/** The symbol that a definition names, with any attributes that come before it. */
export function parseDefinedSymbol(scanner: TextScanner, globals: Globals): GlobalSymbol {
  const attributes = parseAttributes(scanner, globals);
  return Object.assign(parseSymbol(scanner, globals), attributes);
}

export function parseAlignment(scanner: TextScanner): number {
  const { token } = scanner;
  const align = scanner.integer(1, 2 ** 30);
  return (align & (align - 1)) === 0 ? align : fail("an alignment must be a power of two", token);
}

type Attributes = Partial<Omit<GlobalSymbol, "name">>;

function parseAttributes(scanner: TextScanner, globals: Globals): Attributes {
  const attributes: Attributes = {};
  for (;;) {
    const linkage = scanner.acceptOneOf(["internal", "external", "weak", "inline"]);
    if (linkage) attributes.linkage = linkage;
    else if (scanner.accept("align")) attributes.align = parseAlignment(scanner);
    else if (scanner.accept("section")) attributes.section = scanner.string();
    else if (scanner.accept("used")) attributes.used = true;
    else if (scanner.accept("spares")) attributes.spares = scanner.parenthesised(() => scanner.name());
    else if (scanner.accept("alias")) {
      scanner.expect("(");
      attributes.aliasOf = parseSymbol(scanner, globals);
      scanner.expect(")");
    } else return attributes;
  }
}

function parseDatum(scanner: TextScanner, globals: Globals, { unitBits, pointer }: DataLayout): Datum {
  const symbol = parseDefinedSymbol(scanner, globals);
  scanner.expect("size");
  const size = scanner.integer(0);
  const readOnly = scanner.accept("readonly");
  const units: number[] = [];
  const references: DataReference[] = [];
  const parseItem = (): void => {
    const { token } = scanner;
    if (scanner.at("string")) {
      const text = scanner.string();
      for (let index = 0; index < text.length; index++) {
        if (text.charCodeAt(index) >> unitBits) fail(`a character here does not fit in ${unitBits} bits`, token);
        units.push(text.charCodeAt(index));
      }
    } else if (scanner.peek().text === ":") {
      const offset = scanner.integer(references.at(-1)?.offset ?? 0, size - pointer.bits / unitBits);
      scanner.expect(":");
      references.push({ offset, symbol: parseSymbol(scanner, globals), addend: scanner.addend() });
    } else units.push(scanner.integer(-(2 ** (unitBits - 1)), 2 ** unitBits - 1));
    if (units.length > size) fail(`the contents are longer than the size, ${size}`, token);
  };
  if (scanner.accept("=")) scanner.list(parseItem);
  return {
    symbol,
    size,
    readOnly,
    contents: unitBits > 8 ? new Uint16Array(units) : new Uint8Array(units),
    references,
  };
}
