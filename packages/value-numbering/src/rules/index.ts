import { addressRules } from "./addresses.ts";
import { arithmeticRules } from "./arithmetic.ts";
import { bitwiseRules } from "./bitwise.ts";
import { comparisonRules } from "./comparisons.ts";
import { conversionRules } from "./conversions.ts";
import { narrowingRules } from "./narrowing.ts";

/** Every algebraic rule, in the notation of `@passloom/ir/algebra`. The first that applies wins. */
export const algebraicRules: readonly string[] = [
  ...arithmeticRules,
  ...addressRules,
  ...bitwiseRules,
  ...comparisonRules,
  ...conversionRules,
  ...narrowingRules,
];
