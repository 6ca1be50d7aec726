# Linear scan, on the machines where its copies do no great harm.
name: quick-allocation
steps:
  - pass: regalloc
    options: { allocator: linear-scan }
    when: [not small-store, not short-countdown]
  - pass: regalloc
    when: small-store
  # The loop instruction needs its counter in one register, which takes coalescing.
  - pass: regalloc
    options: { split: false }
    when: [not small-store, short-countdown]
