conventions:
  # As m68k-linux-gnu-gcc -m68000 has it.
  linux:
    stackPointer: sp
    framePointer: a6
    allocatable: [d0, d1, a0, a1, d2, d3, d4, d5, d6, d7, a2, a3, a4, a5, a6]
    preserved: [d2, d3, d4, d5, d6, d7, a2, a3, a4, a5, a6]
    slot: 4
    stack: push
    arguments:
      lists: {}
      rules:
        - { kinds: [aggregate], size: [4, 2147483647], to: [{ in: stack, justify: start }] }
        - { to: [{ in: stack }] }
    results:
      lists: { data: [d0, d1], address: [a0] }
      rules:
        - { kinds: [pointer], to: [{ in: address, alsoIn: d0 }] }
        - { kinds: [signed, unsigned, float, scalar], to: [{ in: data }] }
        - { to: [{ in: memory }] }
    resultAddress: { register: a1, returnedIn: a0 }
