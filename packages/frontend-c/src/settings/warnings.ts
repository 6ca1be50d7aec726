/** Each warning, under gcc's name for it, with what turns it on. */
const warnings = {
  "address-of-packed-member": "default",
  attributes: "default",
  cpp: "default",
  "deprecated-declarations": "default",
  "discarded-qualifiers": "default",
  "div-by-zero": "default",
  "implicit-function-declaration": "default",
  "implicit-int": "default",
  "incompatible-pointer-types": "default",
  "int-conversion": "default",
  "macro-redefined": "default",
  multichar: "default",
  overflow: "default",
  /** Code that the standard forbids, and that gcc accepts with a warning that has no name. */
  nonstandard: "default",
  "return-local-addr": "default",
  "shift-count-overflow": "default",
  "sizeof-array-argument": "default",
  "unused-result": "default",

  "array-bounds": "all",
  "char-subscripts": "all",
  format: "all",
  parentheses: "all",
  "pointer-sign": "all",
  "return-type": "all",
  switch: "all",
  uninitialized: "all",
  "unknown-pragmas": "all",
  "unused-but-set-variable": "all",
  "unused-function": "all",
  "unused-label": "all",
  "unused-value": "all",
  "unused-variable": "all",

  "empty-body": "extra",
  "sign-compare": "extra",
  "unused-parameter": "extra",

  shadow: "request",
  "strict-prototypes": "request",
  undef: "request",
  vla: "request",
} as const;

export type Warning = keyof typeof warnings;

/** Which warnings are on, and which are errors. A later or more specific flag wins. */
export class WarningPolicy {
  constructor(
    private readonly enabled = new Map<string, boolean>([["default", true]]),
    private readonly fatal = new Map<string, boolean>(),
  ) {}

  copy(): WarningPolicy {
    return new WarningPolicy(new Map(this.enabled), new Map(this.fatal));
  }

  apply(flag: string): void {
    if (flag === "-w") this.enabled.set("silence", true);
    const match = /^-W(no-)?(error(?:=|$))?(.*)$/.exec(flag === "-W" ? "-Wextra" : flag);
    if (!match) return;
    const [, negated, error, setting] = match;
    const [name, level] = setting.split("=");
    if (error) this.fatal.set(name, !negated);
    if (!(error && negated)) this.enabled.set(name, !negated && level !== "0");
  }

  severityOf(name: Warning): "ignored" | "warning" | "error" {
    const { enabled, fatal } = this;
    const family = name === "unused-parameter" ? name : name.replace(/^(unused|implicit)-(?!result).*/, "$1");
    const isOn = enabled.get(name) ?? enabled.get(family) ?? enabled.get(warnings[name]);
    if (!isOn || enabled.has("silence")) return "ignored";
    return (fatal.get(name) ?? fatal.get(family) ?? fatal.get("")) ? "error" : "warning";
  }
}
