conventions:
  # As vax-netbsdelf-gcc has it.
  netbsd:
    stackPointer: sp
    framePointer: fp
    allocatable: [r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11]
    preserved: [r6, r7, r8, r9, r10, r11, ap, fp]
    slot: 4
    stack: push
    arguments:
      lists: {}
      rules:
        - {to: [{in: stack}]}
    results:
      lists: {words: [r0, r1]}
      rules:
        - {kinds: [aggregate], to: [{in: memory}]}
        - {to: [{in: words}]}
    resultAddress: {register: r1, returnedIn: r0}
