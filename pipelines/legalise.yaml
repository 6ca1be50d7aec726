# From SSA form to the types, operations and calls that the machine has.
name: legalise
steps:
  - expand
  - lower-calls
  - split-wide
  - widen
