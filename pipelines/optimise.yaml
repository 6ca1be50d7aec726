# The machine-independent optimiser: from the front end's IR to SSA form that is ready to legalise.
name: optimise
steps:
  - pass: remove-unused
    options: { keepInline: true }
  # Small callees make for a fair guess at the cost of inlining them.
  - ssa
  - clean-cfg
  - gvn
  - merge-loads
  - dce
  - clean-cfg
  - tail-recursion
  - propagate-arguments
  - inline
  - remove-unused
  # Inlining and folding uncover slots that never escape.
  - repeat: { max: 2, steps: [clean-cfg, ssa, sccp, gvn, dce] }
  - propagate-arguments
  - infer-effects
  - clean-cfg
  - rotate-loops
  - gvn
  - clean-cfg
  - unroll-fully
  - dse
  - dce
  - reassociate
  - licm
  - dce
  - sink
  - remove-loops
  - clean-cfg
  - reduce-strength
  - gvn
  - pre
  - dce
  - clean-cfg
  - coalesce-memory
  # Where addresses step by themselves, the displacements of an unrolled loop cost what its tests save.
  - pass: unroll
    options: { factor: 2 }
    when: pipelined
  - pass: gvn
    when: pipelined
  - dce
  - count-down
  - dce
  - sink
  - clean-cfg
  - remove-unused
  - remove-dead-arguments
  - merge-functions
