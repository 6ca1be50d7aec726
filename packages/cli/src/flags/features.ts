/** What becomes of gcc's `-f` flags. */
import { refuse } from "./flag-table.ts";
import type { Options } from "./options.ts";

/** Those that take effect, and those that ask for what is always so. */
const knownFeatures = new RegExp(
  `^((no-)?(${[
    "builtin(-.*)?|freestanding|hosted|wrapv|strict-(aliasing|overflow)|gnu89-inline|short-enums|(un)?signed-char",
    "(function|data)-sections|omit-frame-pointer|inline(-functions)?|ident|diagnostics-.*|message-length=.*",
    "visibility=.*",
  ].join("|")})|no-(pic|PIC|pie|PIE|common|lto|stack-protector|exceptions|(asynchronous-)?unwind-tables))$`,
);

/** Ignoring one of these would change the layout of data. */
const refusedFeatures = /^(pack-struct|short-wchar|short-double|leading-underscore|unsigned-bitfields)/;

export function addFeature(options: Options, name: string, flag: string): void {
  if (refusedFeatures.test(name)) refuse(flag, "it changes the ABI");
  if (!knownFeatures.test(name)) options.warnings.push(`'${flag}' has no effect`);
  options.sourceFlags.push(flag);
}
