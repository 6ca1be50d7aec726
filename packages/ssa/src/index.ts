export { cleanCfg } from "./clean-cfg.ts";
export { dce } from "./dce.ts";
export { leaveSsa } from "./leave-ssa.ts";
export { sccp } from "./sccp.ts";
export { sink } from "./sink.ts";
export { ssa } from "./ssa.ts";
