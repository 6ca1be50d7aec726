conventions:
  # As in Unix: arguments on the stack, and results in r0 and r1.
  unix:
    stackPointer: sp
    framePointer: r5
    allocatable: r0 r1 r2 r3 r4 r5
    preserved: r2 r3 r4 r5
    slot: 2
    stack: push
    arguments:
      rules:
        - {to: [{in: stack}]}
    results:
      lists: {words: [r0, r1]}
      rules:
        - {kinds: [signed, unsigned, pointer], size: [1, 4], to: [{in: words}]}
        - {to: [{in: memory}]}
    resultAddress: {}
