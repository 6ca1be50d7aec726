# From legal IR to machine code with virtual registers.
name: selection
steps:
  - leave-ssa
  - select
  - share-constants
