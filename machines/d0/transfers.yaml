# A microinstruction names one RM register, so whatever involves two goes through T. These transfers are what the
# selector and the allocator see. The pass expand-transfers spells each in clauses, and cycles count microinstructions.
tables:
  operations: |
    op   operator
    add  +
    sub  -
    and  &
    or   |
    xor  ^
  shifts: |
    shift  direction
    lsh    <<
    rsh    >>>
  orders: |
    cc   relation  bias
    ltu  <u        0
    leu  <=u       0
    gtu  >u        0
    geu  >=u       0
    lt   <         1
    le   <=        1
    gt   >         1
    ge   >=        1

instructions:
  - syntax: move d,source
    operands: {source: register | number | address}
    effect: d := source
    cycles: 1 + load(source)

  - {syntax: "$op d,y", for: operations, effect: d := d $operator y, cycles: 1 + load(y)}
  - {syntax: "and.not d,x", effect: d := d & ~x, cycles: 2}
  - {syntax: "or.not d,x", effect: d := d | ~x, cycles: 2}
  - {syntax: "neg d,x", effect: d := -x, cycles: 2}
  - {syntax: not d, effect: d := ~d, cycles: 1}

  # The shifter takes only constant counts, and lies on the way to the ALU. Other counts call a routine.
  - {syntax: "$shift d,by", for: shifts, operands: {by: register | n}, effect: d := d $direction by, cycles: count(by)}
  - {syntax: "ash d,by", operands: {by: register | n}, effect: d := d >> by, cycles: 2 + count(by)}
  - {syntax: "field d,n,mask", operands: {mask: number}, effect: d := (d >>> n) & mask, cycles: 1}
  - syntax: $op.$shift d,n,x
    for: [operations, shifts]
    effect: d := (d $direction n) $operator x
    cycles: 2

  # These call routines too, which have registers of their own.
  - syntax: $op d,y
    effect: d := d $operator y
    cycles: $cycles + load(y)
    needs: long-routines
    table: |
      op    operator  cycles
      mul   *         40
      div   /         140
      divu  /u        130
      rem   %         140
      remu  %u        130

  - {syntax: "set.$cc d,x,y", for: orders, effect: d := zext(x $relation y), cycles: 3 + $bias + load(y)}

  - {syntax: "load d,place", effect: d := place, cycles: 1 + reach(place)}
  - {syntax: "store x,place", effect: place := x, cycles: 1 + reach(place)}
  - syntax: load$words group,place
    operands: {group: $mode}
    effect: group := place
    cycles: 1 + reach(place)
    table: &groups |
      words  width  mode
      2      32     pair
      4      64     four
  - syntax: store$words group,place
    operands: {group: $mode}
    effect: place := group
    cycles: 1 + reach(place)
    table: *groups
