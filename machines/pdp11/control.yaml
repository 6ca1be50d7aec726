procedures:
  push(x): sp := sp - 2; mem16[sp] := x

# A mnemonic with j for b, or before it, leaves the branch's reach to the assembler.
instructions:
  - syntax: b$cc label
    also: b$other j$other
    relaxed: j$cc
    operands: {label: label}
    encoding: $opcode label
    effect: if $holds then pc := label
    far: b$opposite .+6; jmp {label}
    table: |
      cc   other  opcode  opposite  holds
      ne   ne     0x02    eq        ~Z
      eq   eq     0x03    ne        Z
      ge   ge     0x04    lt        N == V
      lt   lt     0x05    ge        N != V
      gt   gt     0x06    le        ~Z & (N == V)
      le   le     0x07    gt        Z | (N != V)
      pl   pl     0x80    mi        ~N
      mi   mi     0x81    pl        N
      hi   hi     0x82    los       ~(C | Z)
      los  los    0x83    hi        C | Z
      vc   vc     0x84    vs        ~V
      vs   vs     0x85    vc        V
      his  cc     0x86    lo        ~C
      lo   cs     0x87    his       C

  - syntax: br label
    relaxed: jbr
    operands: {label: label}
    encoding: 0x01 label
    effect: pc := label
    far: jmp {label}

  - syntax: jmp target
    operands: {target: memory}
    encoding: 0 0o00 001 target
    effect: pc := address(target)
    cycles: 1 + locate(target)

  - syntax: jsr %pc,target
    operands: {target: memory}
    encoding: 0 0o04 111 target
    effect: push(next); pc := address(target)
    cycles: 2 + locate(target)

  - syntax: rts %pc
    encoding: 0 0o00207
    effect: pc := mem16[sp]; sp := sp + 2
    cycles: 2

  - syntax: trap n
    operands: {n: unsigned 8}
    encoding: 0x89 n
    effect: trap trap(n)

  - syntax: halt
    encoding: 0x0000
    effect: trap halt
