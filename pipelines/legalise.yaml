# From SSA form to the types, operations and calls that the machine has.
name: legalise
steps:
  - pass: align-copies
    when: microcoded
  - expand
  - lower-calls
  - split-wide
  - widen
