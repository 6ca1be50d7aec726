functions:
  ccr: 0[2:0] ++ X ++ N ++ Z ++ V ++ C

  # For r = a + b and r = a - b, with or without X.
  carries(a, b, r):      msb(a & b | ~r & (a | b))
  addOverflows(a, b, r): msb((a ^ r) & (b ^ r))
  subOverflows(a, b, r): msb((a ^ b) & (a ^ r))

procedures:
  setCcr(x): X := x[4]; N := x[3]; Z := x[2]; V := x[1]; C := x[0]
  setNZ(r):  N := r < 0; Z := r == 0
  test(r):   setNZ(r); V := 0; C := 0

  # Stores a result and tests it, as moves and logical operations do.
  put(dst, r): dst := r; test(r)

  compare(a, b): let r = a - b; setNZ(r); V := subOverflows(a, b, r); C := a <u b

tables:
  conditions: |
    cc  other  cccc  opposite  holds
    hi  hi     0010  ls        ~C & ~Z
    ls  ls     0011  hi        C | Z
    cc  hs     0100  cs        ~C
    cs  lo     0101  cc        C
    ne  ne     0110  eq        ~Z
    eq  eq     0111  ne        Z
    vc  vc     1000  vs        ~V
    vs  vs     1001  vc        V
    pl  pl     1010  mi        ~N
    mi  mi     1011  pl        N
    ge  ge     1100  lt        N == V
    lt  lt     1101  ge        N != V
    gt  gt     1110  le        ~Z & (N == V)
    le  le     1111  gt        Z | (N != V)
    t   t      0000  f         1
    f   ra     0001  t         0
