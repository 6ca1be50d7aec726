export { checkContracts, type MachineFeatures, resumePlan, skipPasses } from "./contracts.ts";
export { describeFacts, describeRequirement } from "./facts.ts";
export { isPath } from "./find-pass.ts";
export { type PipelineHost, readPassList, readPipeline } from "./read-pipeline.ts";
export { pipelineSchema } from "./schema.ts";
export { StateSpace } from "./state-space.ts";
