# The steps of legalise.yaml, with the optimiser run again on what they uncover.
name: lowering
steps:
  - private-calls
  - sort-functions
  - gather-functions
  - pass: align-copies
    when: microcoded
  - expand
  - tail-calls
  - lower-calls
  # Aggregates that were passed or returned are now loads and stores, which may need no memory.
  - ssa
  - gvn
  - dce
  - split-wide
  - widen
  # Legalising leaves redundant and invariant work of its own.
  - gvn
  - dce
  - licm
  - clean-cfg
  - gather-bytes
  - dce
  - narrow
  - dce
  - place-steps
  - dce
