procedures:
  add(dst, src): let r = dst + src; dst := r; setNZ(r); V := addOverflows(dst, src, r); C := r <u dst; X := C
  sub(dst, src): dst := dst - src; compare(dst, src); X := C

  # These leave Z set only if it was, so that it tests the whole of a longer number.
  extended(dst, r, overflow, carry): dst := r; N := r < 0; Z := Z & (r == 0); V := overflow; C := carry; X := C
  addx(dst, a, b): let r = a + b + zext(X); extended(dst, r, addOverflows(a, b, r), carries(a, b, r))
  subx(dst, a, b): let r = a - b - zext(X); extended(dst, r, subOverflows(a, b, r), carries(r, b, a))

  decimal(dst, r, overflow, carry): extended(dst, r, undefined(overflow), carry); N := undefined(r < 0)
  abcd(dst, a, b): |
    let sum = zext(a, 9) + zext(b) + zext(X)
    let digit = zext(a[3:0], 5) + zext(b[3:0]) + zext(X)
    let r = sum[7:0] + select(digit >u 9, 0x06, 0) + select(sum >u 0x99, 0x60, 0)
    decimal(dst, r, ~sum[7] & r[7], sum >u 0x99)
  sbcd(dst, a, b): |
    let difference = zext(a, 9) - zext(b) - zext(X)
    let digit = zext(a[3:0], 5) - zext(b[3:0]) - zext(X)
    let r = difference[7:0] - select(digit < 0, 0x06, 0) - select(difference < 0, 0x60, 0)
    decimal(dst, r, difference[7] & ~r[7], difference[8] | ~difference[7] & r[7])

  overflowed(): V := 1; C := 0; N := undefined(1); Z := undefined(0)

tables:
  sums: |
    op   sign  opcode  immediate  subtracts
    add  +     1101    0110       0
    sub  -     1001    0100       1
  signs: |
    s  signed  extend  quotient  remainder
    u  0       zext    /u        %u
    s  1       sext    /         %

instructions:
  - syntax: $(op)q.$size n,dst
    also: $op.$size
    for: [sums, sizes]
    operands: {n: quick, dst: dataAlterable}
    encoding: 0101 n $subtracts $ss dst
    effect: $op(dst, n)
    cycles: 4 + 4 * $long + either(dst, 0, 4) + fetch(dst)

  - syntax: $(op)q.$size n,dst
    also: $op.$size
    for: [sums, sizes w l]
    operands: {n: quick (32), dst: An (32)}
    encoding: 0101 n $subtracts $ss dst
    effect: dst := dst $sign n
    cycles: 8

  - syntax: $(op)i.$size n,dst
    also: $op.$size
    for: [sums, sizes]
    operands: {n: immediate, dst: dataAlterable}
    encoding: 0000 $immediate $ss dst
    effect: $op(dst, n)
    cycles: 8 + 8 * $long + either(dst, 0, 4) + fetch(dst)

  - syntax: $op.$size src,dst
    for: [sums, sizes]
    operands: {src: all, dst: Dn}
    encoding: $opcode dst.reg 0 $ss src
    effect: $op(dst, src)
    cycles: 4 + either(src, 4 * $long, 2 * $long) + fetch(src)

  - syntax: $op.$size src,dst
    for: [sums, sizes]
    operands: {src: Dn, dst: memoryAlterable}
    encoding: $opcode src.reg 1 $ss dst
    effect: $op(dst, src)
    cycles: 8 + 4 * $long + fetch(dst)

  - syntax: $(op)a.$size src,dst
    also: $op.$size
    for: [sums, sizes w l]
    operands: {src: all, dst: An (32)}
    encoding: $opcode dst.reg $long 11 src
    effect: dst := dst $sign sext(src)
    cycles: either(src, 8, 8 - 2 * $long) + fetch(src)

  - syntax: $(op)x.$size src,dst
    for: [sums, sizes]
    operands: {src: $mode, dst: $mode}
    encoding: $opcode dst.reg 1 $ss 00 $memory src.reg
    effect: $(op)x(dst, dst, src)
    cycles: $cycles
    table: |
      mode          memory  cycles
      Dn            0       4 + 4 * $long
      predecrement  1       18 + 12 * $long

  - syntax: $op.$size dst
    for: sizes
    operands: {dst: dataAlterable}
    encoding: 0100 $opcode $ss dst
    effect: $effect
    cycles: either(dst, 4 + 2 * $long, 8 + 4 * $long) + fetch(dst)
    table: |
      op    opcode  effect
      negx  0000    subx(dst, 0, dst)
      neg   0100    dst := -dst; compare(0, dst); X := C
      not   0110    put(dst, ~dst)

  # It reads memory before it clears it, which a device can tell.
  - syntax: clr.$size dst
    for: sizes
    operands: {dst: $place}
    encoding: 0100 0010 $ss dst
    effect: $effect
    cycles: $cycles
    table: |
      place            cycles                      effect
      Dn               4 + 2 * $long               put(dst, 0[$width - 1:0])
      memoryAlterable  8 + 4 * $long + fetch(dst)  var old = dst; put(dst, 0[$width - 1:0])

  - syntax: ext.$size dst
    for: sizes w l
    operands: {dst: Dn}
    encoding: 0100 1000 1 $long 000 dst.reg
    effect: put(dst, sext(dst[$width / 2 - 1:0], $width))
    cycles: 4

  - syntax: tst.$size src
    for: sizes
    operands: {src: dataAlterable}
    encoding: 0100 1010 $ss src
    effect: test(src)
    cycles: 4 + fetch(src)

  - syntax: cmpi.$size n,dst
    also: cmp.$size
    for: sizes
    operands: {n: immediate, dst: dataAlterable}
    encoding: 0000 1100 $ss dst
    effect: compare(dst, n)
    cycles: either(dst, 8 + 6 * $long, 8 + 4 * $long) + fetch(dst)

  - syntax: cmp.$size src,dst
    for: sizes
    operands: {src: all, dst: Dn}
    encoding: 1011 dst.reg 0 $ss src
    effect: compare(dst, src)
    cycles: 4 + 2 * $long + fetch(src)

  - syntax: cmpa.$size src,dst
    also: cmp.$size
    for: sizes w l
    operands: {src: all, dst: An (32)}
    encoding: 1011 dst.reg $long 11 src
    effect: compare(dst, sext(src, 32))
    cycles: 6 + fetch(src)

  - syntax: cmpm.$size src,dst
    also: cmp.$size
    for: sizes
    operands: {src: postincrement, dst: postincrement}
    encoding: 1011 dst.reg 1 $ss 001 src.reg
    effect: compare(dst, src)
    cycles: 12 + 8 * $long

  - syntax: mul$s.w src,dst
    for: signs
    operands: {src: data (16), dst: Dn}
    encoding: 1100 dst.reg $signed 11 src
    effect: put(dst, $extend(dst[15:0], 32) * $extend(src))
    cycles: 38 + fetch(src) + 2 * popcount(select($signed, src ^ src << 1, src))
    typical: 12

  - syntax: div$s.w src,dst
    for: signs
    operands: {src: data (16), dst: Dn}
    encoding: 1000 dst.reg $signed 11 src
    effect: |
      if src == 0: trap zeroDivide
      let quotient = dst $quotient $extend(src)
      if quotient != $extend(quotient[15:0]): overflowed()
      else: dst := (dst $remainder $extend(src))[15:0] ++ quotient[15:0]; test(quotient[15:0])
    cycles: fetch(src)
    timing: timeDiv$s(dst, src)
    typical: 136

  - syntax: $op src,dst
    also: $op.b
    operands: {src: $mode (8), dst: $mode (8)}
    encoding: $opcode dst.reg 1 0000 $memory src.reg
    effect: $op(dst, dst, src)
    cycles: 6 + 12 * $memory
    table: |
      op    opcode  mode          memory
      abcd  1100    Dn            0
      abcd  1100    predecrement  1
      sbcd  1000    Dn            0
      sbcd  1000    predecrement  1

  - syntax: nbcd dst
    also: nbcd.b
    operands: {dst: dataAlterable (8)}
    encoding: 0100 1000 00 dst
    effect: sbcd(dst, 0, dst)
    cycles: either(dst, 6, 8) + fetch(dst)
