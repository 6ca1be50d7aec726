/** The parts with which an assembler reads lines. */
export { combineIntegers, type Formula, type Integer, narrowInteger } from "./formula.ts";
export { characterEscapes, FormulaReader } from "./formula-reader.ts";
export { combinations, LineMatcher, type OperandReading, splitMnemonic } from "./match.ts";
export { fillHoles } from "./print.ts";
export { type Vocabulary, vocabularyOf } from "./vocabulary.ts";
