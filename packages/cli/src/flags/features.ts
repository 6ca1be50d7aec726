/** What becomes of gcc's `-f` flags: each takes effect, is harmless to ignore, or is refused. */
import { refuse } from "./flag-table.ts";
import type { Options } from "./options.ts";

/** Those that take effect, and those that ask for what is always so. */
const knownFeatures = new RegExp(
  `^((no-)?(${[
    "builtin(-.*)?|freestanding|hosted|wrapv|strict-(aliasing|overflow)|gnu89-inline|short-enums|(un)?signed-char",
    "common|(function|data)-sections|omit-frame-pointer|inline(-functions)?|ident|visibility=.*|working-directory",
    "diagnostics-.*|color-diagnostics|message-length=.*|max-errors=.*|show-column",
  ].join("|")})|no-(${[
    "pic|PIC|pie|PIE|plt|stack-(protector|check|clash-protection)|exceptions|(asynchronous-)?unwind-tables",
    "delete-null-pointer-checks|fast-math|trapv|sanitize=.*|unsigned-bitfields",
  ].join("|")})|preprocessed|signed-bitfields|dollars-in-identifiers|(input|exec)-charset=.*)$`,
);

/** Ignoring one of these would give another program than the one asked for. */
const refusedFeatures: readonly (readonly [RegExp, reason: string])[] = [
  [
    /^(pack-struct|short-(wchar|double)|unsigned-bitfields|no-signed-bitfields|sso-struct)/,
    "it changes how data is laid out",
  ],
  [/^(leading-underscore|(pcc|reg)-struct-return|call-(used|saved)-|fixed-)/, "it changes the ABI"],
  [/^(trapv|single-precision-constant|rounding-math|signaling-nans|wide-exec-charset)/, "it changes what values mean"],
  [/^((ms|plan9)-extensions|open(mp|acc)|no-asm|directives-only)$/, "it changes the language"],
  [
    /^(sanitize=|instrument-functions|profile-arcs|test-coverage)/,
    "the checks or calls that it asks for would be missing",
  ],
];

export function addFeature(options: Options, name: string, flag: string): void {
  if (addWholeProgramFeature(options, name)) return;
  const [, reason] = refusedFeatures.find(([pattern]) => pattern.test(name)) ?? [];
  if (reason) refuse(flag, reason);
  if (/^(pic|pie)$/i.test(name)) options.warnings.push(`'${flag}' has no effect: code is linked at fixed addresses`);
  else if (!knownFeatures.test(name)) options.warnings.push(`'${flag}' has no effect`);
  options.sourceFlags.push(flag);
}

const defaultProfile = "passloom.profile";

/** Objects always hold code as well as IR, and the program is always compiled in one part. */
function addWholeProgramFeature(options: Options, name: string): boolean {
  const [, no, feature, file] = /^(no-)?(lto|profile-generate|profile-use)(?:=(.+))?$/.exec(name) ?? [];
  const path = no ? null : (file ?? defaultProfile);
  if (feature === "lto") options.linkTime = !no;
  else if (feature === "profile-generate") options.profileOutput = path;
  else if (feature === "profile-use") options.profileInput = path;
  return feature !== undefined || /^((no-)?(fat-lto-objects|use-linker-plugin)|lto-partition=.*)$/.test(name);
}

/** The encoding that the flags declare for sources, if they do. Strings are never converted, so the two must agree. */
export function declaredCharset({ sourceFlags }: Options): string | undefined {
  const [input, execution] = ["-finput-charset=", "-fexec-charset="].map((prefix) =>
    sourceFlags.findLast((flag) => flag.startsWith(prefix))?.slice(prefix.length),
  );
  const plain = (name = "utf-8"): string => name.toLowerCase().replace(/[-_]/g, "");
  if (plain(input) === plain(execution)) return input && plain(input);
  const flag = input ? `-finput-charset=${input}` : `-fexec-charset=${execution}`;
  return refuse(flag, "strings keep the bytes of the source, so -finput-charset and -fexec-charset must be the same");
}
