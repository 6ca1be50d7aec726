conventions:
  # As vax-netbsdelf-gcc has it.
  netbsd:
    stackPointer: sp
    framePointer: fp
    allocatable: r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 q0 q2 q4 q6 q8 q10
    preserved: r6 r7 r8 r9 r10 r11 ap fp
    slot: 4
    stack: push
    linkage: {argumentPointer: ap, firstArgument: 4, entry: ".word {mask}", mostCounted: 255}
    arguments:
      rules:
        - {to: [{in: stack}]}
    results:
      lists: {words: [r0, r1], pairs: [q0]}
      rules:
        - {kinds: [aggregate], to: [{in: memory}]}
        - {kinds: [float], size: [8, 8], to: [{in: pairs}]}
        - {to: [{in: words}]}
    resultAddress: {register: r1, returnedIn: r0}
    private: {like: registers}
    # A vector leads to code, not to a mask, and its low two bits are flags. So the handler calls its own body.
    interrupt: {entry: "calls $0,1f; rei; 1: .word {mask}", align: 4}

  # Arguments in the six registers that a call need not preserve.
  registers:
    like: netbsd
    arguments:
      lists: {words: [r0, r1, r2, r3, r4, r5], pairs: [q0, q2, q4]}
      rules:
        - {variadic: false, kinds: [float], size: [8, 8], to: [{in: pairs}, {in: stack}]}
        - {variadic: false, size: [1, 8], to: [{in: words}, {in: stack}]}
        - {to: [{in: stack}]}
    results:
      lists: {words: [r0, r1], pairs: [q0]}
      rules:
        - {kinds: [float], size: [8, 8], to: [{in: pairs}]}
        - {size: [1, 8], to: [{in: words}]}
        - {to: [{in: memory}]}
    resultAddress: {}
