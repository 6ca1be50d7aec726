export { type LocalNames, parseCandidates, parseOperandCandidates } from "./parse.ts";
export {
  printImmediate,
  printInstruction,
  printOperand,
  printRegister,
  printSymbolName,
  type Spelling,
} from "./print.ts";
export * from "./reading.ts";
export { parseMachineModule } from "./text/parse.ts";
export { type MachinePrintOptions, printMachineFunction, printMachineModule } from "./text/print.ts";
