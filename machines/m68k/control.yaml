procedures:
  setSr(x): |
    if not system[5]: trap privilege
    system := x[15:8] & 0xa7; setCcr(x)

tables:
  reaches: |
    size  label    displacement  untaken
    s     label8   target        8
    w     label16  00000000      12

instructions:
  - syntax: bra.$size target
    also: jbra
    relaxed: jra
    for: reaches
    operands: {target: $label}
    encoding: 0110 0000 $displacement
    effect: pc := target
    cycles: 10
    far: jmp {target}

  - syntax: bsr.$size target
    relaxed: jbsr
    for: reaches
    operands: {target: $label}
    encoding: 0110 0001 $displacement
    effect: push(next); pc := target
    cycles: 18
    far: jsr {target}

  - syntax: b$cc.$size target
    also: b$other.$size j$other jb$cc
    relaxed: j$cc
    for: [conditions except t f, reaches]
    operands: {target: $label}
    encoding: 0110 $cccc $displacement
    effect: if $holds then pc := target
    cycles: select($holds, 10, $untaken)
    typical: 10
    far: b$opposite.s .+8; jmp {target}

  - syntax: db$cc counter,target
    also: db$other db$cc.w
    for: conditions
    operands: {counter: Dn (16), target: label16}
    encoding: 0101 $cccc 11001 counter.reg
    effect: |
      if not $holds:
        counter := counter - 1
        if counter != 0: pc := target
    cycles: 10 + select($holds, 2, select(counter == 0, 4, 0))
    far: db$cc {counter},.+6; bra.s .+8; jmp {target}

  - syntax: s$cc dst
    also: s$cc.b s$other
    for: conditions
    operands: {dst: $place (8)}
    encoding: 0101 $cccc 11 dst
    effect: dst := select($holds, 0xff, 0)
    cycles: $cycles
    table: |
      place            cycles
      Dn               4 + select($holds, 2, 0)
      memoryAlterable  8 + fetch(dst)

  - syntax: jmp target
    relaxed: jra
    operands: {target: control}
    encoding: 0100 1110 11 target
    effect: pc := address(target)
    cycles: 4 + jump(target)

  - syntax: jsr target
    relaxed: jbsr
    operands: {target: control}
    encoding: 0100 1110 10 target
    effect: push(next); pc := address(target)
    cycles: 12 + jump(target)

  - syntax: $op
    encoding: $opcode
    effect: $effect
    cycles: $cycles
    table: |
      op       opcode  cycles  effect
      nop      0x4e71  4       .
      rts      0x4e75  16      pc := mem32[sp]; sp := sp + 4
      rtr      0x4e77  20      setCcr(mem16[sp]); pc := mem32[sp + 2]; sp := sp + 6
      trapv    0x4e76  4       if V: trap overflow
      illegal  0x4afc  34      trap illegal
      reset    0x4e70  132     trap privilege
      rte      0x4e73  20      setSr(mem16[sp]); pc := mem32[sp + 2]; sp := sp + 6

  - syntax: trap n
    operands: {n: vector}
    encoding: 0100 1110 0100 n
    effect: trap trap(n)
    cycles: 34

  - syntax: chk.w bound,src
    operands: {bound: data (16), src: Dn (16)}
    encoding: 0100 src.reg 110 bound
    effect: |
      if src < 0 or src > bound: N := src < 0; trap bounds
      N := undefined(N); Z := undefined(src == 0); V := undefined(0); C := undefined(0)
    cycles: 10 + fetch(bound)

  - syntax: move.w %sr,dst
    operands: {dst: dataAlterable (16)}
    encoding: 0100 0000 11 dst
    effect: dst := system ++ ccr
    cycles: either(dst, 6, 8) + fetch(dst)

  - syntax: move.w src,%ccr
    operands: {src: data (16)}
    encoding: 0100 0100 11 src
    effect: setCcr(src)
    cycles: 12 + fetch(src)

  - syntax: $(op)i.b n,%ccr
    also: $op.b $(op)i $op
    for: logic
    operands: {n: immediate (8)}
    encoding: 0000 $immediate 00 n
    effect: setCcr(ccr $sign n)
    cycles: 20

  # The supervisor's instructions. Only those that interrupts need have an effect.
  - syntax: $(op)i.w n,%sr
    also: $op.w
    for: logic
    operands: {n: immediate (16)}
    encoding: 0000 $immediate 01 n
    effect: setSr((system ++ ccr) $sign n)
    cycles: 20

  - syntax: move.w src,%sr
    operands: {src: data (16)}
    encoding: 0100 0110 11 src
    effect: setSr(src)
    cycles: 12 + fetch(src)

  - syntax: $syntax
    operands: {x: $operand}
    encoding: $encoding
    effect: trap privilege
    cycles: $cycles
    table: |
      syntax          operand         encoding                cycles
      move.l x,%usp   An              0100 1110 0110 0 x.reg  4
      move.l %usp,x   An              0100 1110 0110 1 x.reg  4
      stop x          immediate (16)  0x4e72                  4
