export { parseDefinedSymbol, parseGlobal, printAddend, printGlobals, printSymbol } from "./globals.ts";
export * from "./header.ts";
export * from "./parse.ts";
export * from "./positions.ts";
export { type PrintOptions, printFunction, printModule } from "./print.ts";
export { quoteName, quoteText, quoteWord, TextScanner, type TextToken } from "./scanner.ts";
export { parseSlotShape, printSlotShape } from "./slots.ts";
