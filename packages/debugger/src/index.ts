export type { Debuggee } from "./debuggee.ts";
export { Debugger } from "./debugger.ts";
export { DescribedProgram } from "./machines/described.ts";
export { MicrocodedProgram } from "./machines/microcoded.ts";
export type { DebuggerHost } from "./session.ts";
