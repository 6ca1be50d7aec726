functions:
  # How many bits of its word lie to the left and to the right of the byte at an address.
  bitsLeftOf(a):  (select(bigEndian, a, ~a) & 3) << 3
  bitsRightOf(a): bitsLeftOf(~a)

instructions:
  - syntax: $op rt,place
    encoding: $opcode place.base rt place.offset
    effect: rt := $extend(place)
    resultDelay: 1
    table: |
      op   opcode  width  extend
      lb   100000  8      sext
      lh   100001  16     sext
      lw   100011  32     .
      lbu  100100  8      zext
      lhu  100101  16     zext

  - syntax: $op rt,place
    operands: {rt: register}
    encoding: $opcode place.base rt place.offset
    effect: place := rt
    table: |
      op  opcode  width
      sb  101000  8
      sh  101001  16
      sw  101011  32

  - syntax: $op rt,place
    encoding: $opcode place.base rt place.offset
    effect: |
      let n = $skipped(address(place))
      rt := mem32[address(place) & ~3] $shift n | rt & ~(-1 $shift n)
    resultDelay: 1
    table: |
      op   opcode  skipped      shift
      lwl  100010  bitsLeftOf   <<
      lwr  100110  bitsRightOf  >>>

  - syntax: $op rt,place
    encoding: $opcode place.base rt place.offset
    effect: |
      let n = $skipped(address(place))
      let word = address(place) & ~3
      mem32[word] := rt $shift n | mem32[word] & ~(-1 $shift n)
    table: |
      op   opcode  skipped      shift
      swl  101010  bitsLeftOf   >>>
      swr  101110  bitsRightOf  <<
