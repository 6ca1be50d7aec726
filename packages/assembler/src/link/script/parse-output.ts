/** Reads the description of an output section. */
import { fail } from "@passloom/ir";
import { acceptStatement, parseExpression, storageType } from "./parse-expressions.ts";
import { looseName, type Scanner, sectionName, symbolName } from "./scanner.ts";
import type { Content, Expression, OutputDescription, Selection, SortKey, Wildcard } from "./tree.ts";

/** Reads items in braces, and those of any file that an `INCLUDE` among them names. */
export type BlockReader = (scanner: Scanner, readItem: (scanner: Scanner) => void) => void;

const dataBits = new Map(Object.entries({ BYTE: 8, SHORT: 16, LONG: 32, QUAD: 64, SQUAD: 64 }));

const sorts = new Map<string, SortKey[]>([
  ["SORT", ["name"]],
  ["SORT_BY_NAME", ["name"]],
  ["SORT_BY_ALIGNMENT", ["alignment"]],
  ["SORT_BY_INIT_PRIORITY", ["priority", "name"]],
  ["SORT_NONE", []],
]);

const storages: Readonly<Record<string, OutputDescription["storage"]>> = { NOLOAD: "unloaded", READONLY: undefined };

export function parseOutput(scanner: Scanner, readBlock: BlockReader): OutputDescription {
  const { position } = scanner;
  const argumentOf = (keyword: string): Expression | undefined =>
    scanner.accept(keyword) ? scanner.parenthesised(() => parseExpression(scanner)) : undefined;
  const regionName = (): string => scanner.name(symbolName, "a region's name");

  const name = scanner.name(sectionName, "an output section or an assignment");
  const address = scanner.peek(/:/y) || scanner.peek(storageType) ? undefined : parseExpression(scanner);
  const type = scanner.match(storageType)?.[1];
  const storage = type === undefined || type in storages ? storages[type ?? ""] : "unallocated";
  scanner.expect(":");
  const loadAddress = argumentOf("AT");
  const align = argumentOf("ALIGN");
  const alignsWithInput = scanner.accept("ALIGN_WITH_INPUT");
  const inputAlign = argumentOf("SUBALIGN");
  refuse(scanner, /ONLY_IF_R[OW]\b/y);
  const contents: Content[] = [];
  readBlock(scanner, (inner) => contents.push(...parseContent(inner)));
  const region = scanner.accept(">") ? regionName() : undefined;
  const loadRegion = scanner.match(/AT\s*>/y) ? regionName() : undefined;
  if (loadAddress && loadRegion) fail(`section ${name} has both a load address and a load region`, position);
  if (scanner.peek(/:/y)) fail("program headers cannot be named, as PHDRS is not supported", scanner.position);
  const fill = scanner.accept("=") ? parseExpression(scanner) : undefined;
  scanner.accept(",");
  const placement = { address, loadAddress, align, alignsWithInput, inputAlign, region, loadRegion };
  return { kind: "output", name, position, contents, storage, fill, ...placement };
}

export function refuse(scanner: Scanner, keywords: RegExp): void {
  const keyword = scanner.peek(keywords)?.[0];
  if (keyword) fail(`${keyword} is not supported in a linker script`, scanner.position);
}

function parseContent(scanner: Scanner): Content[] {
  const { position } = scanner;
  const statement = acceptStatement(scanner);
  if (statement) return [statement];
  // In ELF, constructors are in sections of their own, and these add nothing.
  if (scanner.match(/CONSTRUCTORS\b|SORT(_BY_NAME)?\s*\(\s*CONSTRUCTORS\s*\)|CREATE_OBJECT_SYMBOLS\b/y)) return [];
  refuse(scanner, /(INPUT_SECTION_FLAGS|ASCIZ|LINKER_VERSION|REVERSE)\b/y);
  if (scanner.accept("KEEP")) return [scanner.parenthesised(() => parseSelection(scanner, true))];
  const keyword = ["FILL", ...dataBits.keys()].find((it) => scanner.accept(it));
  if (!keyword) return [parseSelection(scanner, false)];
  const value = scanner.parenthesised(() => parseExpression(scanner));
  const bits = dataBits.get(keyword);
  return [bits ? { kind: "data", bits, value, position } : { kind: "fill", value, position }];
}

function parseSelection(scanner: Scanner, keeps: boolean): Selection {
  const { position } = scanner;
  const file = parseWildcard(scanner);
  const sections = scanner.peek(/\(/y)
    ? scanner.list(() => parseWildcard(scanner))
    : [{ pattern: "*", sort: [], excluded: [] }];
  return { kind: "select", file, sections, keeps, position };
}

function parseWildcard(scanner: Scanner, depth = 0): Wildcard {
  const name = (): string => scanner.name(looseName, "the name of a file or a section");
  const excluded = scanner.accept("EXCLUDE_FILE") ? scanner.list(name) : [];
  const keys = sorts.get([...sorts.keys()].find((it) => scanner.accept(it)) ?? "");
  if (!keys) return { pattern: name(), sort: [], excluded };
  if (depth === 2) fail("sorts nest only two deep", scanner.position);
  const inner = scanner.parenthesised(() => parseWildcard(scanner, depth + 1));
  return { pattern: inner.pattern, sort: [...keys, ...inner.sort], excluded: [...excluded, ...inner.excluded] };
}
