export type { SerialLine } from "./devices/serial.ts";
export { type Exploration, type ExplorationOptions, explore } from "./explore/explore.ts";
export type { Schedule } from "./explore/schedule.ts";
export { type FaultKind, ProcessorFault } from "./fault.ts";
export { type Launched, type LaunchOptions, launch } from "./launch.ts";
export { Processor, type ProcessorOptions } from "./processor/processor.ts";
export { type Fault, type Simulation, type SimulationOptions, simulate } from "./simulate.ts";
export type { ErrorName, FileSystem, OpenFile, OpenMode } from "./system/files.ts";
export { Exit } from "./system/system.ts";
