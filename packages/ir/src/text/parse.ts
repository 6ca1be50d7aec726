/** Reads the text form. It checks what it needs to build the code; types and dominance are left to the verifier. */
import { IrFunction } from "../core/function.ts";
import { type GlobalSymbol, type Globals, Module } from "../core/module.ts";
import { operations } from "../core/operations.ts";
import type { DataLayout, Target } from "../core/target.ts";
import { intType, voidType } from "../core/types.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { parseDefinedSymbol, parseGlobal } from "./globals.ts";
import { parseHeader } from "./header.ts";
import { InstructionParser } from "./parse-instruction.ts";
import { positionParser } from "./positions.ts";
import { TextScanner, type TextToken } from "./scanner.ts";
import { FunctionScope } from "./scope.ts";
import { parseSignature, parseType } from "./signatures.ts";
import { parseSlotShape } from "./slots.ts";

export function parseModule(file: SourceFile, { layout }: Target): Module {
  const scanner = new TextScanner(file);
  const module = new Module();
  const { globals, functions } = module;
  const defined = new Set<GlobalSymbol>();
  if (parseHeader(scanner).state?.form === "machine") fail("this is machine code, not IR", scanner.token);
  while (!scanner.at("end")) {
    const { token } = scanner;
    if (scanner.accept("function")) functions.push(parseFunction(scanner, globals, layout));
    else if (!parseGlobal(scanner, globals, layout)) scanner.unexpected("'function', 'data', 'symbol' or 'asm'");
    const definition = token.text === "function" ? functions.at(-1) : token.text === "data" && globals.data.at(-1);
    if (!definition) continue;
    if (defined.has(definition.symbol)) fail(`'${definition.symbol.name}' is defined twice`, token);
    defined.add(definition.symbol);
  }
  return module;
}

function parseFunction(scanner: TextScanner, globals: Globals, layout: DataLayout): IrFunction {
  const symbol = parseDefinedSymbol(scanner, globals);
  const fn = new IrFunction(symbol, { parameters: [], results: [] }, intType(layout.pointer.bits));
  const scope = new FunctionScope(fn, layout);
  const parsePosition = positionParser(scanner);
  let block = fn.addBlock();
  fn.signature = parseSignature(scanner, voidType, layout, ({ type }, index) => {
    if (!scanner.at("value")) return;
    const parameter = block.append(fn.create("param", type, []));
    parameter.constant = index;
    scope.values.define(scanner.take(), parameter);
  });
  if (scanner.accept("inlining")) {
    fn.inlining = scanner.acceptOneOf(["never", "hinted", "always"]) ?? scanner.unexpected("never, hinted or always");
  }
  fn.position = parsePosition();
  scanner.expect("{");
  scanner.endLine();
  while (parseDeclaration(scanner, scope, layout)) scanner.endLine();

  const instructions = new InstructionParser(scanner, scope, globals, layout);
  const isOpen = (): boolean => !block.terminator || operations[block.terminator.op].behaviour !== "terminator";
  const entryLabel = parseLabel(scanner);
  if (entryLabel) scope.blocks.define(entryLabel, block);
  for (;;) {
    while (isOpen()) {
      if (scanner.sees("}") || seesLabel(scanner)) fail("the block above has no terminator", scanner.token);
      block.append(instructions.parse()).position = parsePosition();
      scanner.endLine();
    }
    if (scanner.accept("}")) break;
    block = fn.addBlock();
    scope.blocks.define(parseLabel(scanner) ?? scanner.unexpected("a label or '}'"), block);
  }
  scanner.endLine();
  scope.resolve();
  return fn;
}

function parseDeclaration(scanner: TextScanner, scope: FunctionScope, layout: DataLayout): boolean {
  if (seesLabel(scanner)) return false;
  if (scanner.accept("slot")) {
    const name = scanner.expectKind("slot", "a slot's name, such as $0");
    const { size, align, area, offset } = parseSlotShape(scanner);
    scope.slots.define(name, scope.fn.addSlot(size, align, area, offset));
  } else if (scanner.accept("variable")) {
    const name = scanner.expectKind("word", "a variable's name, such as v0");
    const type = parseType(scanner, layout);
    scope.variables.define(name, scope.fn.addVariable(type, scanner.at("string") ? scanner.string() : ""));
  } else return false;
  return true;
}

function seesLabel(scanner: TextScanner): boolean {
  return scanner.at("word") && scanner.peek().text === ":";
}

function parseLabel(scanner: TextScanner): TextToken | null {
  if (!seesLabel(scanner)) return null;
  const label = scanner.take();
  scanner.expect(":");
  scanner.skipBlankLines();
  return label;
}
