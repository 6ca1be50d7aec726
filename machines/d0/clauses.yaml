# The clauses of real microinstructions. `word` opens each, and its other clauses follow in the order below.
# goto, call.leaf (CALL) and return.leaf (RETURN) are clauses as well as transfers.
cycles: 0

operands:
  r: anyRm
  b: inT | byte
  displacement: inT | 0..15

instructions:
  - {syntax: word, cycles: 1}

  # The A bus: one RM register, through the cycler/masker. Bit 0 is the most significant.
  - {syntax: a.plain r, effect: ABus := r}
  - {syntax: "a.$shift r,n", for: shifts, effect: ABus := r $direction n}
  - syntax: a.$op r,position,size
    for: {op: [ldf, dispatch]}
    operands: {position: 0..15, size: 1..16}
    effect: ABus := (r << position) >>> (16 - size)
  - {syntax: a.zero, effect: ABus := 0}

  # The ALU. A constant on the B bus takes the fields that the cycler/masker and the special functions need.
  - syntax: alu.$function b
    effect: LU := $result; Carry := undefined(0)
    table: |
      function  result
      b         b
      and       ABus & b
      or        ABus | b
      xor       ABus ^ b
      and_not   ABus & ~b
      or_not    ABus | ~b
      xnor      ~(ABus ^ b)
  - syntax: alu.$function b
    effect: sum($addend, $carry)
    table: |
      function       addend  carry
      add            b       0
      add_plus_one   b       1
      sub            ~b      1
      sub_minus_one  ~b      0
  - {syntax: alu.a, effect: LU := ABus; Carry := undefined(0)}
  - {syntax: alu.decrement, effect: "sum(0xffff[15:0], 0)"}
  # A-1 with USECOUTASCIN, on which every reading of that function agrees.
  - {syntax: alu.borrow, effect: "sum(0xffff[15:0], zext(Carry, 17))"}

  - {syntax: into result, operands: {result: anyRm | inT}, effect: result := LU}
  # APCTASK&APC←, which makes the next RETURN a computed jump.
  - {syntax: notify r, effect: TPC := r}

  # A reference has a word to itself. The memory rounds the address down to a multiple of the count.
  - syntax: pfetch base,r,displacement,count
    operands: {base: anyRm, count: 1..4}
    effect: |
      for i in 0..count - 1:
        register(Mem, id(r) + i) := mem[((base + displacement) & -count) + i]
  - syntax: pstore base,r,displacement,count
    operands: {base: anyRm, count: 1..4}
    effect: |
      for i in 0..count - 1:
        mem[((base + displacement) & -count) + i] := register(Mem, id(r) + i)

  # The ALU's conditions test the word before, and the others the register that this word names.
  - syntax: on.$condition target
    effect: if $test then pc := target
    table: |
      condition      test
      zero           LU == 0
      nonzero        LU != 0
      carry          Carry
      no_carry       not Carry
      negative       LU < 0
      nonnegative    LU >= 0
      r_negative     ABus < 0
      r_nonnegative  ABus >= 0
      r_odd          ABus[0]
      r_even         not ABus[0]
  - {syntax: disp target, effect: "pc := mem[target + ABus]"}
  # A computed jump to one of the entries of a table.
  - {syntax: return.into target, effect: pc := TPC}
  # TASK is a CALL of the next word, which resumes after itself by a RETURN.
  - {syntax: task, effect: TPC := undefined(0)}
  - {syntax: resume, effect: TPC := undefined(0)}

procedures:
  sum(addend, carry): |
    let total = zext(ABus, 17) + zext(addend, 17) + carry
    LU := total[15:0]; Carry := total[16]
