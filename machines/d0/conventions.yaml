conventions:
  # Link holds the return address. It and the preserved registers are saved four at a time, by one reference each.
  d0:
    stackPointer: SPtr
    framePointer: S10
    allocatable: R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 S0 S1 S2 S3 S4 S5 S6 S7 S8 S9 S10 Saved0 Saved1 Saved2
    preserved: Saved0 Saved1 Saved2
    slot: 1
    stack: store
    arguments:
      lists: {words: [R0, R1, R2, R3, R4, R5, R6, R7]}
      rules:
        - {variadic: false, size: [1, 2], to: [{in: words, align: natural}, {in: stack, align: natural}]}
        - {to: [{in: stack, align: natural}]}
    results:
      lists: {words: [R0, R1]}
      rules:
        - {size: [1, 2], to: [{in: words}]}
        - {to: [{in: memory}]}
    resultAddress: {}
