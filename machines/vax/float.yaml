# F and D floating point, apart from emod and poly. A comparison does not trap on a reserved operand.
procedures:
  compareFloats(a, b): N := a <f b; Z := a ==f b; V := 0; C := 0

  # An overflow, a division by zero and a reserved operand all give the reserved operand, which is unequal to itself.
  putFloat(dst, r): |
    if r !=f r: trap floating
    dst := r; N := r <f 0; Z := r ==f 0; V := 0

  # What does not fit leaves its low bits.
  putInteger(dst, r, x): |
    if x !=f x: trap floating
    put(dst, r); V := isHuge(x) or ftoi(x, 64) != sext(r); C := 0

  # Halves go away from zero.
  putRounded(dst, x): |
    let rest = select(isHuge(x), 0, x -f itof(ftoi(x, 64)))
    let whole = ftoi(x, 64) + ftoi(rest +f rest)
    putInteger(dst, whole[31:0], x); V := isHuge(x) or whole != sext(whole[31:0])

functions:
  # Its exponent is such that it has no fraction, and may not fit in 64 bits.
  isHuge(x): x[14:7] >u 128 + 60

tables:
  floats: |
    f  width  family  sum  product  quotient
    f  32     010     8    9        11
    d  64     011     13   16       24
  floatOperations: |
    op   operation  sign  time
    add  0000       +f    $sum
    sub  0001       -f    $sum
    mul  0010       *f    $product
    div  0011       /f    $quotient
  converted: |
    t  bits  size
    b  8     00
    w  16    01
    l  32    10

instructions:
  - syntax: $op$(f)2 src,dst
    for: [floats, floatOperations]
    operands: {src: readFloat}
    encoding: $family $operation 0
    effect: putFloat(dst, dst $sign src); C := 0
    cycles: $time + time(src) + time(dst) + either(dst, 0, 1)

  - syntax: $op$(f)3 b,a,dst
    for: [floats, floatOperations]
    operands: {a: readFloat, b: readFloat}
    encoding: $family $operation 1
    effect: putFloat(dst, a $sign b); C := 0
    cycles: $time + time(a) + time(b) + time(dst)

  - syntax: $op$f src,dst
    for: floats
    operands: {src: readFloat}
    encoding: $family $operation
    effect: $effect
    cycles: 2 + time(src) + time(dst)
    table: |
      op    operation  effect
      mov   10000      putFloat(dst, select(src ==f 0, 0, src))
      mneg  10010      putFloat(dst, fneg(src)); C := 0

  - syntax: cmp$f a,b
    for: floats
    operands: {a: readFloat, b: readFloat}
    encoding: $family 10001
    effect: compareFloats(a, b)
    cycles: 3 + time(a) + time(b)

  - syntax: tst$f src
    for: floats
    operands: {src: readFloat}
    encoding: $family 10011
    effect: compareFloats(src, 0)
    cycles: 1 + time(src)

  - syntax: cvt$f$t src,dst
    for: [floats, converted]
    operands: {src: readFloat, dst: write ($bits)}
    encoding: $family 010 $size
    effect: putInteger(dst, ftoi(src, $bits), src)
    cycles: 7 + time(src) + time(dst)

  - syntax: cvtr$(f)l src,dst
    for: floats
    operands: {src: readFloat, dst: write (32)}
    encoding: $family 01011
    effect: putRounded(dst, src)
    cycles: 7 + time(src) + time(dst)

  - syntax: cvt$t$f src,dst
    for: [floats, converted]
    operands: {src: read ($bits)}
    encoding: $family 011 $size
    effect: dst := itof(src); compare(src, 0)
    cycles: 6 + time(src) + time(dst)

  - syntax: cvt$formats src,dst
    operands: {src: readFloat ($from), dst: write ($to)}
    encoding: $opcode
    effect: putFloat(dst, ftof(src, $to)); C := 0
    cycles: 6 + time(src) + time(dst)
    table: |
      formats  opcode  from  to
      fd       0x56    32    64
      df       0x76    64    32

  - syntax: acb$f limit,step,index,label
    for: floats
    operands: {limit: readFloat, step: readFloat, index: write, label: label16}
    encoding: $family 01111
    effect: |
      if limit !=f limit: trap floating
      let r = index +f step
      putFloat(index, r)
      if select(step <f 0, limit <=f r, r <=f limit): pc := label
    cycles: 4 + $sum + time(limit) + time(step) + time(index)
