procedures:
  setNZ(r):      N := r < 0; Z := r == 0
  put(dst, r):   dst := r; setNZ(r); V := 0
  push(x):       sp := sp - 4; mem32[sp] := x
  pop(x):        x := mem32[sp]; sp := sp + 4
  setPsw(x):     enables := x[7:4]; N := x[3]; Z := x[2]; V := x[1]; C := x[0]
  compare(a, b): N := a < b; Z := a == b; V := 0; C := a <u b

  # Each of these works out `a` with `b`. In assembly `b` comes first.
  add(dst, a, b): let r = a + b; put(dst, r); V := addOverflows(a, b, r); C := r <u a
  sub(dst, a, b): let r = a - b; put(dst, r); V := subOverflows(a, b, r); C := a <u b
  mul(dst, a, b): let r = a * b; put(dst, r); V := sext(a, 2 * width(a)) * sext(b) != sext(r); C := 0
  div(dst, a, b): |
    if b == 0: trap zeroDivide
    let r = a / b; put(dst, r); V := msb(a & b & r); C := 0
  bis(dst, a, b): put(dst, a | b)
  bic(dst, a, b): put(dst, a & ~b)
  xor(dst, a, b): put(dst, a ^ b)

functions:
  addOverflows(a, b, r): msb((a ^ r) & (b ^ r))
  subOverflows(a, b, r): msb((a ^ b) & (a ^ r))
  psw: 0[7:0] ++ enables ++ N ++ Z ++ V ++ C

tables:
  integers: |
    t  width  type
    b  8      100
    w  16     101
    l  32     110
  operations: |
    op   operation  time
    add  0000       1
    sub  0001       1
    mul  0010       10
    div  0011       11
    bis  0100       1
    bic  0101       1
    xor  0110       1
  addressed: |
    t  float  width  type
    b  b      8      0x9
    w  w      16     0x3
    l  f      32     0xd
    q  d      64     0x7

instructions:
  - syntax: $op$(t)2 src,dst
    for: [operations, integers]
    encoding: $type $operation 0
    effect: $op(dst, dst, src)
    cycles: $time + time(src) + time(dst) + either(dst, 0, 1)

  - syntax: $op$(t)3 b,a,dst
    for: [operations, integers]
    operands: {a: read, b: read}
    encoding: $type $operation 1
    effect: $op(dst, a, b)
    cycles: $time + time(a) + time(b) + time(dst)

  - syntax: $op$t src,dst
    for: integers
    encoding: $type $operation
    effect: $effect
    cycles: 1 + time(src) + time(dst)
    table: |
      op    operation  effect
      mneg  01110      dst := -src; setNZ(-src); V := msb(src & -src); C := src != 0
      mov   10000      put(dst, src)
      mcom  10010      put(dst, ~src)

  - syntax: $op$t dst
    for: integers
    encoding: $type $operation
    effect: $effect
    cycles: 1 + time(dst) + either(dst, 0, $rereads)
    table: |
      op   operation  rereads  effect
      clr  10100      0        put(dst, 0[$width - 1:0])
      inc  10110      1        add(dst, dst, 1)
      dec  10111      1        sub(dst, dst, 1)

  - syntax: $op$t a,b
    for: integers
    operands: {a: read, b: read}
    encoding: $type $operation
    effect: $effect
    cycles: 1 + time(a) + time(b)
    table: |
      op   operation  effect
      cmp  10001      compare(a, b)
      bit  10011      setNZ(a & b); V := 0

  - syntax: tst$t src
    for: integers
    encoding: $type 10101
    effect: compare(src, 0)
    cycles: 1 + time(src)

  - syntax: $op src,dst
    operands: {src: read ($from), dst: write ($to)}
    encoding: $opcode
    effect: $effect
    cycles: 1 + time(src) + time(dst)
    table: |
      op      opcode  from  to  effect
      movq    0x7d    64    64  put(dst, src)
      movzbw  0x9b    8     16  put(dst, zext(src, 16))
      movzbl  0x9a    8     32  put(dst, zext(src, 32))
      movzwl  0x3c    16    32  put(dst, zext(src, 32))
      cvtbw   0x99    8     16  put(dst, sext(src, 16)); C := 0
      cvtbl   0x98    8     32  put(dst, sext(src, 32)); C := 0
      cvtwl   0x32    16    32  put(dst, sext(src, 32)); C := 0
      cvtwb   0x33    16    8   put(dst, src[7:0]); V := sext(src[7:0]) != src; C := 0
      cvtlb   0xf6    32    8   put(dst, src[7:0]); V := sext(src[7:0]) != src; C := 0
      cvtlw   0xf7    32    16  put(dst, src[15:0]); V := sext(src[15:0]) != src; C := 0

  - syntax: adawi src,dst
    operands: {src: read (16), dst: $place (16)}
    encoding: 0x58
    effect: |
      if $odd: trap reservedOperand
      add(dst, dst, src)
    cycles: 1 + time(src) + time(dst)
    table: |
      place     odd
      register  0
      memory    address(dst)[0]

  - syntax: clrq dst
    also: clrd
    width: 64
    encoding: 0x7c
    effect: put(dst, 0[63:0])
    cycles: 1 + time(dst)

  - syntax: adwc src,dst
    encoding: 0xd8
    effect: |
      let r = dst + src + zext(C)
      put(dst, r); V := addOverflows(dst, src, r); C := select(C, r <=u dst, r <u dst)
    cycles: 1 + time(src) + time(dst) + either(dst, 0, 1)

  - syntax: sbwc src,dst
    encoding: 0xd9
    effect: |
      let r = dst - src - zext(C)
      put(dst, r); V := subOverflows(dst, src, r); C := select(C, dst <=u src, dst <u src)
    cycles: 1 + time(src) + time(dst) + either(dst, 0, 1)

  - syntax: emul a,b,addend,dst
    operands: {a: read, b: read, addend: read, dst: write (64)}
    encoding: 0x7a
    effect: put(dst, sext(a, 64) * sext(b) + sext(addend)); C := 0
    cycles: 16 + time(a) + time(b) + time(addend) + time(dst)

  - syntax: ediv divisor,dividend,quotient,remainder
    operands: {divisor: read, dividend: read (64), quotient: write, remainder: write}
    encoding: 0x7b
    effect: |
      if divisor == 0: trap zeroDivide
      let whole = dividend / sext(divisor)
      let overflows = whole != sext(whole[31:0])
      put(quotient, select(overflows, dividend, whole)[31:0])
      remainder := select(overflows, 0, dividend % sext(divisor))[31:0]
      V := overflows; C := 0
    cycles: 17 + time(divisor) + time(dividend) + time(quotient) + time(remainder)

  # A negative count shifts to the right.
  - syntax: ash$t count,src,dst
    operands: {count: read (8)}
    encoding: $opcode
    effect: |
      put(dst, select(count < 0, src >> -count, src << count))
      V := count > 0 and src << count >> count != src; C := 0
    cycles: $time + time(count) + time(src) + time(dst)
    table: |
      t  width  opcode  time
      l  32     0x78    10
      q  64     0x79    12

  - syntax: rotl count,src,dst
    operands: {count: read (8)}
    encoding: 0x9c
    effect: put(dst, rotl(src, count))
    cycles: 6 + time(count) + time(src) + time(dst)

  - syntax: pushl src
    encoding: 0xdd
    effect: push(src); setNZ(src); V := 0
    cycles: 3 + time(src)

  - syntax: mova$t place,dst
    also: mova$float
    for: addressed
    operands: {place: memory, dst: write (32)}
    encoding: $type 1110
    effect: put(dst, address(place))
    cycles: 1 + locate(place) + time(dst)

  - syntax: pusha$t place
    also: pusha$float
    for: addressed
    operands: {place: memory}
    encoding: $type 1111
    effect: push(address(place)); setNZ(address(place)); V := 0
    cycles: 3 + locate(place)

  - syntax: movpsl dst
    encoding: 0xdc
    effect: dst := system ++ psw
    cycles: 1 + time(dst)

  - syntax: $(op)psw mask
    operands: {mask: read (16)}
    encoding: $opcode
    effect: |
      if mask[15:8] != 0: trap reservedOperand
      setPsw($result)
    cycles: 1 + time(mask)
    table: |
      op   opcode  result
      bis  0xb8    psw | mask
      bic  0xb9    psw & ~mask

macros:
  - syntax: clrf dst
    code: clrl {dst}
