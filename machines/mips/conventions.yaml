conventions:
  o32:
    stackPointer: sp
    framePointer: fp
    allocatable: [v0, v1, a0, a1, a2, a3, t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, s0, s1, s2, s3, s4, s5, s6, s7, fp]
    preserved: [s0, s1, s2, s3, s4, s5, s6, s7, fp, ra]
    scratch: at
    slot: 4
    stack: store
    homed: words
    arguments:
      lists: { words: [a0, a1, a2, a3] }
      rules:
        - { kinds: [aggregate], to: [{ in: words, align: natural, split: true, justify: start }] }
        - { to: [{ in: words, align: natural, split: true }] }
    results:
      lists: { words: [v0, v1] }
      rules:
        - { kinds: [aggregate], to: [{ in: memory }] }
        - { to: [{ in: words }] }
    resultAddress: { returnedIn: v0 }
