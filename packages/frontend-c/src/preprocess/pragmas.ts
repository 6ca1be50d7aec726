import type { Preprocessor } from "./preprocessor.ts";
import { spell, type Token, tokenAt } from "./token.ts";

/** Obeys a pragma that concerns the preprocessor, or else makes a token of it for the parser. */
export function runPragma(preprocessor: Preprocessor, at: Token, tokens: readonly Token[]): Token | null {
  const { headers, file, macros, savedMacros, report } = preprocessor;
  const text = spell(tokens);
  const [, action, name] = /^(push|pop)_macro ?\( ?"(.*)" ?\)$/.exec(text) ?? [];
  const [, severity, message] = /^GCC (warning|error) "(.*)"$/.exec(text) ?? [];
  if (text === "once") headers.onceOnly.add(file.header.key);
  else if (text === "GCC system_header") report.systemHeaders.add(at.file.path);
  else if (severity === "warning") report.warn("cpp", message, at);
  else if (severity === "error") report.error(message, at);
  else if (action === "push") savedMacros.set(name, [...(savedMacros.get(name) ?? []), macros.get(name)]);
  else if (action !== "pop") return tokenAt("pragma", text, at);
  else if (savedMacros.get(name)?.length) {
    const saved = savedMacros.get(name)?.pop();
    if (saved) macros.set(name, saved);
    else macros.delete(name);
  }
  return null;
}
