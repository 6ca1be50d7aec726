# A mnemonic with j for b, or before it, leaves the branch's reach to the assembler.
instructions:
  - syntax: b$cc label
    also: b$other j$other
    relaxed: j$cc
    encoding: $opcode
    effect: if $holds then pc := label
    cycles: 2
    nearer: b$opposite .+5; brw {label}
    far: b$opposite .+8; jmp l`{label}
    table: |
      cc    other  opcode  opposite  holds
      neq   nequ   0x12    eql       ~Z
      eql   eqlu   0x13    neq       Z
      gtr   gtr    0x14    leq       ~(N | Z)
      leq   leq    0x15    gtr       N | Z
      geq   geq    0x18    lss       ~N
      lss   lss    0x19    geq       N
      gtru  gtru   0x1a    lequ      ~(C | Z)
      lequ  lequ   0x1b    gtru      C | Z
      vc    vc     0x1c    vs        ~V
      vs    vs     0x1d    vc        V
      gequ  cc     0x1e    lssu      ~C
      lssu  cs     0x1f    gequ      C

  - syntax: br$t label
    for: reaches
    relaxed: jbr
    operands: {label: $label}
    encoding: $reach 0x1
    effect: pc := label
    cycles: 2
    far: jmp l`{label}

  - syntax: bsb$t label
    for: reaches
    relaxed: jbsb
    operands: {label: $label}
    encoding: $reach 0x0
    effect: push(next); pc := label
    cycles: 4
    far: jsb l`{label}

  - syntax: jmp target
    operands: {target: memory (8)}
    encoding: 0x17
    effect: pc := address(target)
    cycles: 2 + locate(target)

  - syntax: jsb target
    operands: {target: memory (8)}
    encoding: 0x16
    effect: push(next); pc := address(target)
    cycles: 4 + locate(target)

  - syntax: blb$on src,label
    relaxed: jlb$on
    encoding: $opcode
    effect: if (src & 1) $relation 0 then pc := label
    cycles: 2 + time(src)
    nearer: blb$opposite {src},1f; brw {label}
    far: blb$opposite {src},1f; jmp l`{label}
    table: |
      on  opcode  relation  opposite
      s   0xe8    !=        c
      c   0xe9    ==        s

  - syntax: aob$cc limit,index,label
    relaxed: jaob$cc
    operands: {limit: read, index: write}
    encoding: $opcode
    effect: step(index, 1); if index + 1 $relation limit then pc := label
    cycles: 3 + time(limit) + time(index) + either(index, 0, 1)
    nearer: aob$cc {limit},{index},2f; brb 1f; brw {label}
    far: aob$cc {limit},{index},2f; brb 1f; jmp l`{label}
    table: |
      cc   opcode  relation
      lss  0xf2    <
      leq  0xf3    <=

  - syntax: sob$cc index,label
    relaxed: jsob$cc
    operands: {index: write}
    encoding: $opcode
    effect: step(index, -1); if index - 1 $relation 0 then pc := label
    cycles: 3 + time(index) + either(index, 0, 1)
    nearer: sob$cc {index},2f; brb 1f; brw {label}
    far: sob$cc {index},2f; brb 1f; jmp l`{label}
    table: |
      cc   opcode  relation
      geq  0xf4    >=
      gtr  0xf5    >

  - syntax: acb$t limit,by,index,label
    operands: {limit: read, by: read, index: write, label: label16}
    encoding: $opcode
    effect: step(index, by); if select(by < 0, index + by >= limit, index + by <= limit) then pc := label
    cycles: 5 + time(limit) + time(by) + time(index) + either(index, 0, 1)
    table: |
      t  width  opcode
      b  8      0x9d
      w  16     0x3d
      l  32     0xf1

  # A table of words follows, each a distance from the table's start.
  - syntax: case$t selector,base,limit
    for: integers
    operands: {selector: read, base: read, limit: read}
    encoding: $type 01111
    effect: |
      let n = selector - base
      compare(n, limit)
      if n <=u limit: pc := next + sext(mem16[next + 2 * zext(n)])
      else: pc := next + 2 + 2 * zext(limit)
    cycles: 6 + time(selector) + time(base) + time(limit)

  - syntax: chmk code
    operands: {code: read (16)}
    encoding: 0xbc
    effect: trap chmk(code)
    cycles: 1 + time(code)

  - syntax: $op
    encoding: $opcode
    effect: $effect
    cycles: $cycles
    table: |
      op    opcode  cycles  effect
      halt  0x00    1       trap privilege
      nop   0x01    1       .
      bpt   0x03    1       trap breakpoint
      rsb   0x05    3       pop(pc)

procedures:
  step(index, by): let r = index + by; put(index, r); V := addOverflows(index, by, r)

tables:
  reaches: |
    t  label    reach
    b  label8   0x1
    w  label16  0x3
