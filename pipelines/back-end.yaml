# From legal IR to machine code that is ready to assemble.
name: back-end
steps:
  - leave-ssa
  - select
  - share-constants
  - regalloc
  - lay-frames
  - lay-blocks
  - schedule
  - pad-delays
