# Improvements that are no single instruction's idiom. docs/peephole.md explains the format.
rewrites:
  # The low half of a product is the same whether it is signed or not.
  - name: one multiplication for both halves
    for: {operands: ["{a},{b}", "{b},{a}"]}
    registers: {a: general, b: general, d: general}
    apart: [d a, d b]
    before: mult {a},{b}; mflo {d}; multu $operands
    after: multu {a},{b}; mflo {d}

  - name: one multiplication for both halves
    for: {operands: ["{a},{b}", "{b},{a}"]}
    registers: {a: general, b: general, d: general}
    apart: [d a, d b]
    before: multu {a},{b}; mfhi {d}; mult $operands
    after: multu {a},{b}; mfhi {d}
    dead: hi

  - name: branch the other way in place of an inversion
    for: {set: [slt, sltu]}
    registers: {a: general, b: general, t: general}
    constants: to
    before: $set {t},{a},{b}; xori {t},{t},1; b$cc {t},$zero,{to}
    after: $set {t},{a},{b}; b$opposite {t},$zero,{to}
    dead: t
    table: |
      cc  opposite
      eq  ne
      ne  eq
