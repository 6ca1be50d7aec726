# The extended instruction set. What these do depends on whether their register is even, so each register has a row.
tables:
  pairs: |
    even  odd  pair
    r0    r1   00
    r2    r3   01
    r4    r5   10

procedures:
  # A count is six bits with a sign, and a negative one shifts to the right.
  shiftFlags(x, n, r): |
    setNZ(r)
    V := n > 0 and r >> n != x
    C := select(n < 0, (x >> ~n)[0], n != 0 and msb(x << n - 1))
  productFlags(p): setNZ(p); V := 0; C := p != sext(p[15:0])

functions:
  shift(x, n): select(n < 0, x >> -n, x << n)

instructions:
  - syntax: xor r,dst
    operands: {r: register}
    encoding: 0 0o74 r.reg dst
    effect: put(dst, dst ^ r)
    cycles: 1 + time(dst) + either(dst, 0, 1)

  - syntax: ash src,r
    operands: {r: register}
    encoding: 0 0o72 r.reg src
    effect: let n = src[5:0]; r := shift(r, n); shiftFlags(r, n, shift(r, n))
    cycles: 3 + time(src)

  - syntax: ashc src,%$even
    for: pairs
    encoding: 0 0o73 $pair 0 src
    effect: |
      let x = $even ++ $odd; let n = src[5:0]; let r = shift(x, n)
      $even := r[31:16]; $odd := r[15:0]; shiftFlags(x, n, r)
    cycles: 3 + time(src)

  - syntax: mul src,%$even
    for: pairs
    encoding: 0 0o70 $pair 0 src
    effect: let p = sext($even, 32) * sext(src); $even := p[31:16]; $odd := p[15:0]; productFlags(p)
    cycles: 10 + time(src)

  - syntax: mul src,%$odd
    for: pairs
    encoding: 0 0o70 $pair 1 src
    effect: productFlags(sext($odd, 32) * sext(src)); $odd := $odd * src
    cycles: 10 + time(src)

  # Where there is no quotient of 16 bits, V is set and the registers stay as they were.
  - syntax: div src,%$even
    for: pairs
    encoding: 0 0o71 $pair 0 src
    effect: |
      let x = $even ++ $odd; let q = x / sext(src)
      V := src == 0 or q != sext(q[15:0]); C := src == 0
      N := select(V, undefined(src != 0 and q < 0), q < 0); Z := select(V, undefined(src == 0), q == 0)
      if not V: $even := q[15:0]; $odd := (x % sext(src))[15:0]
    cycles: 22 + time(src)
