import * as compaction from "@passloom/compaction";
import * as conventions from "@passloom/conventions";
import * as frontendC from "@passloom/frontend-c";
import * as inline from "@passloom/inline";
import * as interprocedural from "@passloom/interprocedural";
import * as legalise from "@passloom/legalise";
import * as loops from "@passloom/loops";
import * as memoryCoalescing from "@passloom/memory-coalescing";
import * as peephole from "@passloom/peephole";
import * as protocolFraming from "@passloom/protocol-framing";
import * as regalloc from "@passloom/regalloc";
import { type Registry, registryOf } from "@passloom/runner";
import * as scheduler from "@passloom/scheduler";
import * as ssa from "@passloom/ssa";
import * as targetsD0 from "@passloom/targets-d0";
import * as treeMatch from "@passloom/tree-match";
import * as valueNumbering from "@passloom/value-numbering";

/** Every pass that one of these packages exports. */
export const builtInPasses: Registry = registryOf([
  frontendC,
  protocolFraming,
  ssa,
  valueNumbering,
  inline,
  interprocedural,
  loops,
  memoryCoalescing,
  legalise,
  conventions,
  treeMatch,
  regalloc,
  peephole,
  compaction,
  scheduler,
  targetsD0,
]);
