# The rules printed in "A Generic Specification for Verifying Peephole Optimizations", under their names there.
# That stack has no limit, so the two words at the far end of ours, which a push may lose, are dead.
rewrites:
  - name: add_fold
    constants: a b
    let: {sum: a + b}
    before: loc {a}; loc {b}; add
    after: loc {sum}
    dead: &farEnd stack[127:96]
  - {name: neg_add, before: neg; add, after: sub, dead: *farEnd}
  - {name: mult_shift2, before: loc 2; mul, after: loc 1; shl, dead: *farEnd}
  - {name: add_zero, before: loc 0; add, after: [], dead: *farEnd}
  - name: stv_lov_stv
    constants: n m
    let: {above: n + 2}
    where: n != m
    before: stv {n}; lov {m}; stv {above}
    after: lov {m}; sdv {n}
    dead: *farEnd
  - name: lav_blm4
    constants: n
    let: {above: n + 2}
    before: differs {above}; lav {n}; blm 4
    after: differs {above}; loi 4; sdv {n}
    dead: *farEnd
  - name: lov_lov_beq
    constants: n k
    let: {below: n - 2}
    where: n >=u 2
    before: lov {n}; lov {below}; beq {k}
    after: ldv {below}; beq {k}
    dead: *farEnd
  - {name: lav_loi, constants: n, before: "lav {n}; loi 2", after: "lov {n}", dead: *farEnd}
  - {name: tlt_zeq, constants: k, before: "tlt; zeq {k}", after: "zge {k}", dead: *farEnd}
  - {name: loc1_add, before: loc 1; add, after: inc, dead: *farEnd}
  - {name: stv_lov, constants: n, before: "stv {n}; lov {n}", after: "dup; stv {n}", dead: *farEnd}
