procedures:
  setNZ(r):      N := r < 0; Z := r == 0
  put(dst, r):   dst := r; setNZ(r); V := 0
  compare(a, b): let r = a - b; setNZ(r); V := msb((a ^ b) & (a ^ r)); C := a <u b

  # These two leave C alone.
  increase(dst, n): let r = dst + n; put(dst, r); V := msb((dst ^ r) & (n ^ r))
  decrease(dst, n): let r = dst - n; put(dst, r); V := msb((dst ^ n) & (dst ^ r))

  shifted(dst, r, out): put(dst, r); C := out; V := msb(r) ^ out

tables:
  sizes: |
    b  width  byte
    .  16     0
    b  8      1

instructions:
  - syntax: $op$b dst
    for: sizes
    encoding: $byte 000 $opcode dst
    effect: $effect
    cycles: 1 + time(dst) + either(dst, 0, 1)
    table: |
      op   opcode  effect
      clr  0o50    put(dst, 0[$width - 1:0]); C := 0
      com  0o51    put(dst, ~dst); C := 1
      inc  0o52    increase(dst, 1[$width - 1:0])
      dec  0o53    decrease(dst, 1[$width - 1:0])
      neg  0o54    put(dst, -dst); V := msb(dst & -dst); C := dst != 0
      adc  0o55    increase(dst, zext(C, $width)); C := C and dst == -1
      sbc  0o56    decrease(dst, zext(C, $width)); C := C and dst == 0
      ror  0o60    let r = C ++ dst[$width - 1:1]; shifted(dst, r, dst[0])
      rol  0o61    let r = dst[$width - 2:0] ++ C; shifted(dst, r, msb(dst))
      asr  0o62    shifted(dst, dst >> 1, dst[0])
      asl  0o63    shifted(dst, dst << 1, msb(dst))

  - syntax: tst$b src
    for: sizes
    encoding: $byte 000 0o57 src
    effect: setNZ(src); V := 0; C := 0
    cycles: 1 + time(src)

  - syntax: $op dst
    encoding: $opcode dst
    effect: $effect
    cycles: 1 + time(dst) + either(dst, 0, 1)
    table: |
      op    opcode      effect
      swab  0 000 0o03  dst := rotl(dst, 8); setNZ(dst[15:8]); V := 0; C := 0
      sxt   0 000 0o67  dst := select(N, 0xffff, 0); Z := ~N; V := 0

  - syntax: mov src,dst
    encoding: 0 0o1 src dst
    effect: put(dst, src)
    cycles: 1 + time(src) + time(dst)

  - syntax: movb src,dst
    operands: {src: src (8), dst: memory (8)}
    encoding: 1 0o1 src dst
    effect: put(dst, src)
    cycles: 1 + time(src) + time(dst)

  # Into a register, a byte brings its sign along.
  - syntax: movb src,dst
    operands: {src: src (8), dst: register}
    encoding: 1 0o1 src 000 dst.reg
    effect: put(dst, sext(src, 16))
    cycles: 1 + time(src)

  - syntax: $op$b a,b
    for: sizes
    operands: {a: src, b: src}
    encoding: $byte $opcode a b
    effect: $effect
    cycles: 1 + time(a) + time(b)
    table: |
      op   opcode  effect
      cmp  0o2     compare(a, b)
      bit  0o3     setNZ(a & b); V := 0

  - syntax: $op$b src,dst
    for: sizes
    encoding: $byte $opcode src dst
    effect: put(dst, $result)
    cycles: 1 + time(src) + time(dst) + either(dst, 0, 1)
    table: |
      op   opcode  result
      bic  0o4     dst & ~src
      bis  0o5     dst | src

  - syntax: $op src,dst
    encoding: $opcode src dst
    effect: $effect
    cycles: 1 + time(src) + time(dst) + either(dst, 0, 1)
    table: |
      op   opcode  effect
      add  0 0o6   increase(dst, src); C := dst + src <u dst
      sub  1 0o6   decrease(dst, src); C := dst <u src

  - syntax: $op
    encoding: 0 0o00$opcode
    effect: $effect
    table: |
      op   opcode  effect
      nop  240     .
      clc  241     C := 0
      clv  242     V := 0
      clz  244     Z := 0
      cln  250     N := 0
      ccc  257     N := 0; Z := 0; V := 0; C := 0
      sec  261     C := 1
      sev  262     V := 1
      sez  264     Z := 1
      sen  270     N := 1
      scc  277     N := 1; Z := 1; V := 1; C := 1
