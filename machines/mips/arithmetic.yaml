functions:
  addOverflows(a, b): msb(~(a ^ b) & (a ^ a + b))
  subOverflows(a, b): msb((a ^ b) & (a ^ a - b))

instructions:
  - syntax: $op rd,rs,rt
    encoding: 000000 rs rt rd ????? $function
    effect: rd := $result
    table: |
      op    function  result
      addu  100001    rs + rt
      subu  100011    rs - rt
      and   100100    rs & rt
      or    100101    rs | rt
      xor   100110    rs ^ rt
      nor   100111    ~(rs | rt)
      slt   101010    zext(rs < rt)
      sltu  101011    zext(rs <u rt)

  - syntax: $op rt,rs,$imm
    encoding: $opcode rs rt $imm
    effect: rt := $result
    table: |
      op     opcode  imm   result
      addiu  001001  simm  rs + simm
      slti   001010  simm  zext(rs < simm)
      sltiu  001011  simm  zext(rs <u simm)
      andi   001100  uimm  rs & uimm
      ori    001101  uimm  rs | uimm
      xori   001110  uimm  rs ^ uimm

  - syntax: lui rt,uimm
    encoding: 001111 ????? rt uimm
    effect: rt := uimm << 16

  - syntax: $op rd,rs,$operand
    encoding: $encoding
    effect: |
      if $overflows(rs, $operand): trap overflow
      rd := $result
    table: |
      op    operand  result     overflows     encoding
      add   rt       rs + rt    addOverflows  000000 rs rt rd ????? 100000
      sub   rt       rs - rt    subOverflows  000000 rs rt rd ????? 100010
      addi  simm     rs + simm  addOverflows  001000 rs rd simm

  - syntax: $op rd,rt,shamt
    for: shifts
    encoding: 000000 ????? rt rd shamt 0000 $kind
    effect: rd := rt $shift shamt

  - syntax: $(op)v rd,rt,rs
    for: shifts
    encoding: 000000 rs rt rd ????? 0001 $kind
    effect: rd := rt $shift (rs & 31)

  - syntax: $op rs,rt
    encoding: 000000 rs rt ?????????? $function
    effect: lo := rs * rt; hi := ($extend(rs) * $extend(rt))[63:32]
    cycles: 12
    unit: multiplier
    table: |
      op     function  extend
      mult   011000    sext
      multu  011001    zext

  # Division by zero does not trap. It leaves what the notation's own division does.
  - syntax: $op $zero,rs,rt
    encoding: 000000 rs rt ?????????? $function
    effect: lo := rs $quotient rt; hi := rs $remainder rt
    cycles: 35
    unit: multiplier
    table: |
      op    function  quotient  remainder
      div   011010    /         %
      divu  011011    /u        %u

  - syntax: mf$half rd
    for: halves
    encoding: 000000 ?????????? rd ????? 0100 $which 0
    effect: rd := $half
    readHold: 2

  - syntax: mt$half rs
    for: halves
    encoding: 000000 rs ??????????????? 0100 $which 1
    effect: $half := rs

  # Special cases of the above, with a zero for an operand.
  - syntax: $op rd,rs
    encoding: 000000 $sources rd 00000 $function
    effect: rd := $result
    table: |
      op    sources   function  result
      move  rs 00000  100101    rs
      not   rs 00000  100111    ~rs
      negu  00000 rs  100011    -rs

  - syntax: li rt,n
    operands: {n: $range}
    encoding: $opcode 00000 rt n
    effect: rt := n
    table: |
      range        opcode
      signed 16    001001
      unsigned 16  001101

  - syntax: nop
    encoding: 0x00000000

tables:
  shifts: |
    op   kind  shift
    sll  00    <<
    srl  10    >>>
    sra  11    >>
  halves: |
    half  which
    hi    0
    lo    1
