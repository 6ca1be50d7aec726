# A shift leaves in C the last bit that it moved out, and in X too unless its count is 0.
procedures:
  shifted(dst, r, n, out): put(dst, r); C := out; X := select(n == 0, X, out)
  lsl(dst, n): shifted(dst, dst << n, n, msb(dst << n - 1))
  lsr(dst, n): shifted(dst, dst >>> n, n, (dst >>> n - 1)[0])
  asl(dst, n): lsl(dst, n); V := dst << n >> n != dst
  asr(dst, n): shifted(dst, dst >> n, n, n != 0 and (dst >> n - 1)[0])
  rol(dst, n): let r = rotl(dst, n); put(dst, r); C := n != 0 and r[0]
  ror(dst, n): let r = rotr(dst, n); put(dst, r); C := n != 0 and msb(r)

  throughX(dst, ring): put(dst, ring[width(dst) - 1:0]); X := msb(ring); C := X
  roxl(dst, n): throughX(dst, rotl(X ++ dst, n))
  roxr(dst, n): throughX(dst, rotr(X ++ dst, n))

  btst(dst, n): Z := ~dst[n & width(dst) - 1]
  bchg(dst, n): btst(dst, n); dst := dst ^ 1 << (n & width(dst) - 1)
  bclr(dst, n): btst(dst, n); dst := dst & ~(1 << (n & width(dst) - 1))
  bset(dst, n): btst(dst, n); dst := dst | 1 << (n & width(dst) - 1)

tables:
  logic: |
    op   sign  opcode  immediate
    or   |     1000    0000
    and  &     1100    0010
    eor  ^     1011    1010
  shifts: |
    op    kind  left
    asr   00    0
    asl   00    1
    lsr   01    0
    lsl   01    1
    roxr  10    0
    roxl  10    1
    ror   11    0
    rol   11    1
  bitChanges: |
    op    kind  time
    bchg  01    6
    bclr  10    8
    bset  11    6
  bitNumbers: |
    number     selector  extra
    Dn         n.reg 1   0
    bitNumber  100 0     4

instructions:
  - syntax: $(op)i.$size n,dst
    also: $op.$size
    for: [logic, sizes]
    operands: {n: immediate, dst: dataAlterable}
    encoding: 0000 $immediate $ss dst
    effect: put(dst, dst $sign n)
    cycles: 8 + 8 * $long + either(dst, 0, 4) + fetch(dst)

  - syntax: $op.$size src,dst
    for: [logic or and, sizes]
    operands: {src: data, dst: Dn}
    encoding: $opcode dst.reg 0 $ss src
    effect: put(dst, dst $sign src)
    cycles: 4 + either(src, 4 * $long, 2 * $long) + fetch(src)

  - syntax: $op.$size src,dst
    for: [logic or and, sizes]
    operands: {src: Dn, dst: memoryAlterable}
    encoding: $opcode src.reg 1 $ss dst
    effect: put(dst, dst $sign src)
    cycles: 8 + 4 * $long + fetch(dst)

  - syntax: eor.$size src,dst
    for: sizes
    operands: {src: Dn, dst: dataAlterable}
    encoding: 1011 src.reg 1 $ss dst
    effect: put(dst, dst ^ src)
    cycles: 4 + 4 * $long + either(dst, 0, 4) + fetch(dst)

  - syntax: $op.$size n,dst
    for: [shifts, sizes]
    operands: {n: quick, dst: Dn}
    encoding: 1110 n $left $ss 0 $kind dst.reg
    effect: $op(dst, n)
    cycles: 6 + 2 * $long + 2 * n
    typical: 6

  - syntax: $op.$size n,dst
    for: [shifts, sizes]
    operands: {n: Dn, dst: Dn}
    encoding: 1110 n.reg $left $ss 1 $kind dst.reg
    effect: $op(dst, n & 63)
    cycles: 6 + 2 * $long + 2 * (n & 63)
    typical: 16

  - syntax: [$op.w dst, "$op.w #1,dst"]
    for: shifts
    operands: {dst: memoryAlterable (16)}
    encoding: 1110 0 $kind $left 11 dst
    effect: $op(dst, 1)
    avoided: QEMU 7.2 takes the kind of shift from a bit of the addressing mode
    cycles: 8 + fetch(dst)

  # A bit of a whole register, or of one byte in memory.
  - syntax: btst n,dst
    also: btst.$size
    for: bitNumbers
    operands: {n: $number (8), dst: $place}
    encoding: 0000 $selector 00 dst
    effect: btst(dst, n)
    cycles: $extra + either(dst, 6, 4) + fetch(dst)
    table: |
      size  width  place
      l     32     Dn
      b     8      memoryAlterable | control

  - syntax: btst n,dst
    also: btst.b
    operands: {n: Dn (8), dst: immediate (8)}
    encoding: 0000 n.reg 100 dst
    effect: btst(dst, n)
    cycles: 10

  - syntax: $op n,dst
    also: $op.l
    for: [bitChanges, bitNumbers]
    operands: {n: $number (8), dst: Dn}
    encoding: 0000 $selector $kind dst
    effect: $op(dst, n)
    cycles: $time + $extra + select(n[4], 2, 0)
    typical: 2

  - syntax: $op n,dst
    also: $op.b
    for: [bitChanges, bitNumbers]
    operands: {n: $number (8), dst: memoryAlterable (8)}
    encoding: 0000 $selector $kind dst
    effect: $op(dst, n)
    cycles: 8 + $extra + fetch(dst)

  - syntax: tas dst
    also: tas.b
    operands: {dst: dataAlterable (8)}
    encoding: 0100 1010 11 dst
    effect: test(dst); dst := dst | 0x80
    cycles: either(dst, 4, 10) + fetch(dst)

macros:
  - syntax: $op.$size dst
    for: [shifts, sizes]
    operands: {dst: Dn}
    code: "$op.$size #1,{dst}"
