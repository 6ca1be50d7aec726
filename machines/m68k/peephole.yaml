# Improvements that no decomposition of one instruction shows. docs/peephole.md explains the format.
rewrites:
  - name: small $op through a register
    for: {op: [and, or, add, sub, cmp]}
    registers: {d: data, t: data}
    constants: n
    before: "move.l #{n},{t}; $op.l {t},{d}"
    after: "$op.l #{n},{d}"
    apart: d t
    dead: t
  - name: set one bit
    registers: {d: data}
    constants: n
    let: {bit: popcount(n - 1)}
    where: popcount(n) == 1
    before: "or.l #{n},{d}"
    after: "bset #{bit},{d}"
    dead: N Z V C
  - name: store over a popped argument
    operands: {x: any except stepping}
    before: "addq.l #4,%sp; move.l {x},-(%sp)"
    after: "move.l {x},(%sp)"
    apart: x sp
