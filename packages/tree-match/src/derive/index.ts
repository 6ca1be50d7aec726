export { type DerivationReport, reportDerivation } from "./report.ts";
export { withDerivedRules } from "./select.ts";
