# Coprocessor 0, which takes exceptions and maps memory, and coprocessor 2, such as the PlayStation's geometry engine.
registers:
  - {names: status cause epc, bits: 32}   # Coprocessor 0's registers 12 to 14. The rest read as 0.

procedures:
  requireKernel: if status[1] and not status[28] then trap privilege

modes:
  coprocessor:
    syntax: $$n
    value: $n
    fields: {number: $bits}
    table: |
      n   bits
      0   00000
      1   00001
      2   00010
      3   00011
      4   00100
      5   00101
      6   00110
      7   00111
      8   01000
      9   01001
      10  01010
      11  01011
      12  01100
      13  01101
      14  01110
      15  01111
      16  10000
      17  10001
      18  10010
      19  10011
      20  10100
      21  10101
      22  10110
      23  10111
      24  11000
      25  11001
      26  11010
      27  11011
      28  11100
      29  11101
      30  11110
      31  11111

operands:
  cr: coprocessor (32)

instructions:
  - syntax: mfc0 rt,cr
    encoding: 010000 00000 rt cr 00000000000
    effect: |
      requireKernel()
      rt := select(cr == 12, status, select(cr == 13, cause, select(cr == 14, epc, 0)))
    resultDelay: 1

  - syntax: mtc0 rt,cr
    encoding: 010000 00100 rt cr 00000000000
    effect: |
      requireKernel()
      if cr == 12: status := rt
      if cr == 14: epc := rt

  - syntax: rfe
    encoding: 010000 1 0000000000000000000 010000
    effect: requireKernel(); status[3:0] := status[5:2]

  - syntax: $op rt,cr
    encoding: 0100 $z $kind rt cr 00000000000
    effect: |
      if undefined(1): trap privilege
      rt := undefined(0)
    resultDelay: 1
    table: |
      op    z   kind
      mfc2  10  00000
      cfc2  10  00010

  - syntax: $op rt,cr
    encoding: 0100 $z $kind rt cr 00000000000
    effect: |
      let value = rt
      if undefined(1): trap privilege
    table: |
      op    z   kind
      mtc2  10  00100
      ctc2  10  00110

  - syntax: $op
    encoding: 010000 1 0000000000000000000 $function
    effect: trap privilege
    table: |
      op     function
      tlbr   000001
      tlbwi  000010
      tlbwr  000110
      tlbp   001000

  - syntax: $op cr,place
    encoding: $opcode place.base cr place.offset
    effect: trap privilege
    table: |
      op    opcode
      lwc2  110010
      swc2  111010

  - syntax: c2 command
    also: cop2
    operands: {command: unsigned 25}
    encoding: 010010 1 command
    effect: trap privilege
