conventions:
  o32:
    stackPointer: sp
    framePointer: fp
    allocatable:
      v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 s0 s1 s2 s3 s4 s5 s6 s7 fp
      f0 f2 f4 f6 f8 f10 f12 f14 f16 f18 f20 f22 f24 f26 f28 f30
      d0 d2 d4 d6 d8 d10 d12 d14 d16 d18 d20 d22 d24 d26 d28 d30
    preserved: s0 s1 s2 s3 s4 s5 s6 s7 fp ra d20 d22 d24 d26 d28 d30
    scratch: at
    slot: 4
    stack: store
    homed: words
    arguments:
      lists: {words: [a0, a1, a2, a3], singles: [f12, f14], doubles: [d12, d14]}
      rules:
        # Up to two leading floats go to the FPU, and leave unused the words that they would have taken.
        - {kinds: [float], size: [4, 4], variadic: false, needs: fpu,
           to: [{in: singles, shadow: true}, {in: words, split: true}]}
        - {kinds: [float], size: [8, 8], variadic: false, needs: fpu,
           to: [{in: doubles, shadow: true}, {in: words, align: 8, split: true}]}
        - {to: [{in: words, align: natural, split: true, retires: [singles], justify: start}]}
    results:
      lists: {words: [v0, v1], singles: [f0], doubles: [d0]}
      rules:
        - {kinds: [float], size: [4, 4], needs: fpu, to: [{in: singles}]}
        - {kinds: [float], size: [8, 8], needs: fpu, to: [{in: doubles}]}
        - {kinds: [aggregate], to: [{in: memory}]}
        - {to: [{in: words}]}
    resultAddress: {returnedIn: v0}
    private: {like: registers}
    # k0 and k1 belong to exception handlers. The old mode must come back in the jump's delay slot, and no sooner.
    interrupt:
      alsoSaves: [at, hi, lo, fcsr, d0, d2, d4, d6, d8, d10, d12, d14, d16, d18]
      scratch: k0
      carrier: k1
      leave: [.set noreorder, "mfc0 $k0,$14", nop, jr $k0, rfe]

  # Eight words and four floats, with no homes on the stack. Small aggregates travel in registers both ways.
  registers:
    like: o32
    arguments:
      lists: {words: [a0, a1, a2, a3, t0, t1, t2, t3], singles: [f12, f14, f16, f18], doubles: [d12, d14, d16, d18]}
      rules:
        - {variadic: false, kinds: [float], size: [4, 4], needs: fpu, to: [{in: singles}, {in: stack}]}
        - {variadic: false, kinds: [float], size: [8, 8], needs: fpu, to: [{in: doubles}, {in: stack, align: 8}]}
        - {variadic: false, size: [1, 8], to: [{in: words}, {in: stack, align: natural}]}
        - {to: [{in: stack, align: natural}]}
    results:
      lists: {words: [v0, v1], singles: [f0], doubles: [d0]}
      rules:
        - {kinds: [float], size: [4, 4], needs: fpu, to: [{in: singles}]}
        - {kinds: [float], size: [8, 8], needs: fpu, to: [{in: doubles}]}
        - {size: [1, 8], to: [{in: words}]}
        - {to: [{in: memory}]}
    resultAddress: {}
