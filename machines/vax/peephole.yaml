# Improvements that are no single instruction's idiom. docs/peephole.md explains the format.
rewrites:
  - name: clear two neighbours at once
    for: doublings
    registers: {r: general}
    constants: at
    let: {second: at + $size}
    before: $before
    after: clr$twice {at}({r})
    table: |
      before
      clr$t {at}({r}); clr$t {second}({r})
      clr$t {second}({r}); clr$t {at}({r})

  - name: clear two neighbours at once
    for: doublings
    registers: {r: general}
    before: clr$t ({r}); clr$t $size({r})
    after: clr$twice ({r})

  - name: clear two neighbours at once
    for: {place: ["-({r})", "({r})+"]}
    registers: {r: general}
    before: clrl $place; clrl $place
    after: clrq $place

  - name: store two constants at once
    for: doublings b w
    registers: {r: general}
    constants: {at: 32, low: $width, high: $width}
    let: {second: at + $size, both: high ++ low}
    before: mov$t ${low},{at}({r}); mov$t ${high},{second}({r})
    after: mov$twice ${both},{at}({r})
    dead: N Z

  - name: push two registers at once
    for: neighbours
    before: pushl %$high; pushl %$low
    after: movq %$low,-(%sp)
    dead: N Z

  - name: store two registers at once
    for: neighbours
    registers: {r: general}
    constants: at
    let: {second: at + 4}
    before: movl %$low,{at}({r}); movl %$high,{second}({r})
    after: movq %$low,{at}({r})
    dead: Z

  - name: load two registers at once
    for: neighbours
    registers: {r: general}
    constants: at
    let: {second: at + 4}
    apart: r $low
    before: movl {at}({r}),%$low; movl {second}({r}),%$high
    after: movq {at}({r}),%$low
    dead: Z

  - name: clear two registers at once
    for: neighbours
    before: clrl %$low; clrl %$high
    after: clrq %$low

  - name: step a variable where it lies
    for: {t: [b, w, l]}
    registers: {r: general}
    operands: {x: memory except stepping | chained}
    apart: x r
    before: mov$t {x},{r}; $op$(t)3 $1,{r},{x}
    after: mov$t {x},{r}; $step$t {x}
    table: |
      op   step
      add  inc
      sub  dec

  # There is no `and`, but choosing between the bits of two values works as well with the mask inverted.
  - name: choose bits without a complement
    registers: {t: general, d: general}
    operands: {a: any except stepping, b: any except stepping, mask: any except stepping}
    apart: [t a, t b, t mask, d a, d b]
    before: xorl3 {a},{b},{t}; mcoml {t},{t}; bicl3 {t},{mask},{d}; xorl2 {$one},{d}
    after: xorl3 {a},{b},{t}; bicl3 {mask},{t},{d}; xorl2 {$other},{d}
    dead: t
    table: |
      one  other
      a    b
      b    a

  - name: choose bits without a complement
    registers: {d: general}
    operands: {a: any except stepping, b: any except stepping, mask: any except stepping}
    apart: [d a, d b, d mask]
    before: xorl3 {a},{b},{d}; mcoml {d},{d}; bicl3 {d},{mask},{d}; xorl2 {$one},{d}
    after: xorl3 {a},{b},{d}; bicl2 {mask},{d}; xorl2 {$other},{d}
    table: |
      one  other
      a    b
      b    a

  - name: branch on one bit
    for: {test: ["bitl {r},${mask}", "bitl ${mask},{r}"]}
    registers: {r: general}
    constants: mask to
    let: {bit: popcount(mask - 1)}
    where: popcount(mask) == 1
    before: $test; j$cc {to}
    after: jb$state ${bit},{r},{to}
    dead: N Z V
    table: |
      cc   state
      neq  s
      eql  c

  - name: extract a field in place of a shift and a mask
    registers: {s: general, d: general}
    constants: {count: 8, mask: 32}
    let: {at: "zext(-count, 32)", size: popcount(~mask)}
    where: [count < 0, "(~mask & ~mask + 1) == 0", at + size <=u 32, at <u 32]
    before: ashl ${count},{s},{d}; bicl2 ${mask},{d}
    after: extzv ${at},${size},{s},{d}
    dead: C

  - name: extract a narrower field in place of a mask
    registers: {s: general, d: general}
    constants: at size mask
    let: {kept: popcount(~mask)}
    where: ["(~mask & ~mask + 1) == 0", kept <=u size, size <=u 32, at <u 32, at + size <=u 32]
    before: extzv ${at},${size},{s},{d}; bicl2 ${mask},{d}
    after: extzv ${at},${kept},{s},{d}

  # The combiner leaves alone whatever may trap.
  - name: a division sets the flags already
    registers: {d: general}
    operands: {a: any}
    before: divl2 {a},{d}; tstl {d}
    after: divl2 {a},{d}
    dead: V

  - name: a division sets the flags already
    registers: {d: general}
    operands: {a: any, b: any}
    before: divl3 {a},{b},{d}; tstl {d}
    after: divl3 {a},{b},{d}
    dead: V

  - name: an extraction sets the flags already
    for: {op: [extv, extzv]}
    registers: {s: general, d: general}
    operands: {at: register | constant, size: register | constant}
    before: $op {at},{size},{s},{d}; tstl {d}
    after: $op {at},{size},{s},{d}
    dead: C

tables:
  doublings: |
    t  width  size  twice
    b  8      1     w
    w  16     2     l
    l  32     4     q
  neighbours: |
    low  high
    r0   r1
    r1   r2
    r2   r3
    r3   r4
    r4   r5
    r5   r6
    r6   r7
    r7   r8
    r8   r9
    r9   r10
    r10  r11
