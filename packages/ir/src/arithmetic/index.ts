export {
  compareFloats,
  convertFloat,
  type FloatOperation,
  floatArithmetic,
  floatFromInteger,
  floatFromNumber,
  floatToInteger,
  negateFloat,
} from "./float.ts";
export {
  type FloatFormat,
  floatFormatOf,
  floatFormats,
  floatInfinity,
  floatNaN,
  floatSignMask,
} from "./float-format.ts";
export * from "./float-limits.ts";
export * from "./float-literal.ts";
export { fold } from "./fold.ts";
