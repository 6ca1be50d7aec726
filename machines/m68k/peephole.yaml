# Improvements that are no single instruction's idiom. docs/peephole.md explains the format.
rewrites:
  - name: clear an address register
    registers: {a: address}
    before: $before
    after: suba.l {a},{a}
    table: |
      before
      movea.w #0,{a}
      movea.l #0,{a}

  # A long constant takes 12 cycles and 6 bytes.
  - name: a constant in two short steps
    registers: {d: data}
    constants: n
    let: {small: $small}
    before: "move.l #{n},{d}"
    after: "moveq #{small},{d}; $step {d}"
    dead: N Z V C
    table: |
      step   small
      not.b  n ^ 0xff
      not.w  n ^ 0xffff
      swap   rotl(n, 16)

  - name: $op for a mask of one bit
    registers: {d: data}
    constants: n
    let: {bit: popcount(($bits) - 1)}
    where: popcount($bits) == 1
    before: "$logic.l #{n},{d}"
    after: "$op #{bit},{d}"
    dead: N Z V C
    table: |
      op    logic  bits
      bset  ori    n
      bchg  eori   n
      bclr  andi   ~n

  - name: clear the high word
    registers: {d: data}
    before: "andi.l #65535,{d}"
    after: swap {d}; clr.w {d}; swap {d}
    dead: N Z

  - name: zero-extend in place of a mask
    for: [lowParts, maskings]
    registers: {s: data, d: data}
    apart: s d
    before: $masking
    after: "moveq #0,{d}; move.$size {s},{d}"
    dead: N

  - name: load the low part in place of a mask
    for: [lowParts, maskings]
    registers: {a: address, d: data}
    constants: at
    let: {low: at + $offset}
    before: $fromMemory
    after: "moveq #0,{d}; move.$size {low}({a}),{d}"
    dead: N

  - name: add twice in place of a shift
    for: {size: [b, w], shift: [asl, lsl]}
    registers: {d: data}
    before: "$shift.$size #2,{d}"
    after: add.$size {d},{d}; add.$size {d},{d}
    dead: V

  # Only a compare's first operand can be in memory.
  - name: compare the other way round
    for: {size: [b, w, l]}
    registers: {t: data, d: data}
    operands: {x: memory except stepping}
    constants: to
    apart: t d
    before: move.$size {x},{t}; cmp.$size {d},{t}; j$cc {to}
    after: cmp.$size {x},{d}; j$mirror {to}
    dead: t N V C
    table: |
      cc  mirror
      lt  gt
      gt  lt
      le  ge
      ge  le
      cs  hi
      hi  cs
      ls  cc
      cc  ls

  - name: step a variable where it lies
    for: {op: [addq, subq], size: [b, w, l]}
    registers: {d: data, t: data}
    operands: {x: memory except stepping, n: quick}
    apart: x d t
    before: move.$size {x},{d}; move.l {d},{t}; $op.$size {n},{t}; move.$size {t},{x}
    after: move.$size {x},{d}; $op.$size {n},{x}
    dead: t V C

  - name: clear two words at once
    registers: {a: address}
    constants: at
    let: {second: at + 2}
    before: clr.w {at}({a}); clr.w {second}({a})
    after: clr.l {at}({a})

  - name: store two words at once
    registers: {a: address}
    constants: {at: 32, high: 16, low: 16}
    let: {second: at + 2, both: high ++ low}
    before: "move.w #{high},{at}({a}); move.w #{low},{second}({a})"
    after: "move.l #{both},{at}({a})"
    dead: N Z

  - name: push two words at once
    constants: {high: 16, low: 16}
    let: {both: high ++ low}
    before: "move.w #{low},-(%sp); move.w #{high},-(%sp)"
    after: "move.l #{both},-(%sp)"
    dead: Z

tables:
  lowParts: |
    size  mask   offset
    b     255    3
    w     65535  2
  maskings: |
    masking                              fromMemory
    move.l {s},{d}; andi.l #$mask,{d}    move.l {at}({a}),{d}; andi.l #$mask,{d}
    move.l #$mask,{d}; and.l {s},{d}     move.l #$mask,{d}; and.l {at}({a}),{d}
