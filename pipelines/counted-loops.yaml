# Just enough of the loop optimiser for auto-increment and the machine's loop instruction.
# Every access to memory stays.
name: counted-loops
steps:
  - dce
  - clean-cfg
  - rotate-loops
  - pass: gvn
    options: { memory: false }
  - dce
  - clean-cfg
  - reduce-strength
  - pass: gvn
    options: { memory: false }
  - dce
  - count-down
  - dce
  - clean-cfg
