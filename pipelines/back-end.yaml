# From legal IR in SSA form to machine code that is ready to assemble.
name: back-end
steps:
  - leave-ssa
  - select
  - regalloc
  - lay-frames
  - lay-blocks
  - schedule
