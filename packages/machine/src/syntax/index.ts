export { type LocalNames, parseCandidates } from "./parse.ts";
export {
  printImmediate,
  printInstruction,
  printOperand,
  printRegister,
  printSymbolName,
  type Spelling,
} from "./print.ts";
export {
  characterEscapes,
  combinations,
  combineIntegers,
  type Formula,
  FormulaReader,
  fillHoles,
  type Integer,
  LineMatcher,
  type OperandReading,
  splitMnemonic,
  type Vocabulary,
  vocabularyOf,
} from "./reading.ts";
export { parseMachineModule } from "./text/parse.ts";
export { type MachinePrintOptions, printMachineFunction, printMachineModule } from "./text/print.ts";
