import { builtinPrefix, builtins } from "./builtins.ts";
import { isLibraryName } from "./library.ts";

/** Those that the parser reads itself, because an operand is a type or is not evaluated. */
const specialForms = new Set(["choose_expr", "offsetof", "types_compatible_p", "va_arg"]);

export function isBuiltinName(name: string): boolean {
  const bare = name.slice(builtinPrefix.length);
  return name.startsWith(builtinPrefix) && (builtins.has(bare) || specialForms.has(bare) || isLibraryName(bare));
}
