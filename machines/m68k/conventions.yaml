conventions:
  # As m68k-linux-gnu-gcc -m68000 has it.
  linux:
    stackPointer: sp
    framePointer: a6
    allocatable: d0 d1 a0 a1 d2 d3 d4 d5 d6 d7 a2 a3 a4 a5 a6
    preserved: d2 d3 d4 d5 d6 d7 a2 a3 a4 a5 a6
    slot: int
    widensResults: false
    stack: push
    arguments:
      rules:
        - {to: [{in: stack}]}
    results:
      lists: {data: [d0, d1], address: [a0]}
      rules:
        - {kinds: [pointer], to: [{in: address, alsoIn: d0}]}
        - {kinds: [signed, unsigned, float, scalar], to: [{in: data}]}
        - {to: [{in: memory}]}
    resultAddress: {register: a1, returnedIn: a0}
    interrupt: {leave: [rte]}
    # A move from the wrong kind of register is still cheaper than a push, a load and a pop.
    private:
      like: registers
      rules:
        - {kinds: [pointer], to: [{in: address}, {in: data}, {in: stack}]}
        - {kinds: [signed, unsigned, float], size: [4, 8], to: [{in: data}, {in: address}, {in: stack}]}
        - {kinds: [signed, unsigned, scalar], to: [{in: data}, {in: stack}]}
        - {to: [{in: stack}]}
    helpers: {__mulsi3: [a0, a1]}

  # As m68k-elf-gcc has it. A small aggregate comes back in registers only if it is aligned as an integer would be.
  elf:
    like: linux
    results:
      lists: {data: [d0, d1]}
      rules:
        - {kinds: [scalar], size: [2, 8], align: [1, 1], to: [{in: memory}]}
        - {kinds: [signed, unsigned, pointer, float, scalar], to: [{in: data}]}
        - {to: [{in: memory}]}
    resultAddress: {register: a0, returnedIn: d0}
    layout: {bitFieldTypeAligns: true, sizeType: long}

  # Numbers in d0 and d1, and pointers in a0 and a1.
  registers:
    like: linux
    arguments:
      lists: {data: [d0, d1], address: [a0, a1]}
      rules:
        - {variadic: false, kinds: [pointer], to: [{in: address}, {in: stack}]}
        - {variadic: false, kinds: [signed, unsigned, float, scalar], to: [{in: data}, {in: stack}]}
        - {to: [{in: stack}]}
    results:
      lists: {data: [d0, d1], address: [a0]}
      rules:
        - {kinds: [pointer], to: [{in: address}]}
        - {kinds: [signed, unsigned, float, scalar], to: [{in: data}]}
        - {to: [{in: memory}]}
    resultAddress: {}
    helpers: {}
