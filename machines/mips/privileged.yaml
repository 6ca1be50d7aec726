# Coprocessor 0, which takes exceptions and maps memory, and coprocessor 2, such as the PlayStation's geometry engine.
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
  - syntax: $op rt,cr
    encoding: 0100 $z $kind rt cr 00000000000
    effect: |
      if undefined(1): trap privilege
      rt := undefined(0)
    resultDelay: 1
    table: |
      op    z   kind
      mfc0  00  00000
      mfc2  10  00000
      cfc2  10  00010

  - syntax: $op rt,cr
    encoding: 0100 $z $kind rt cr 00000000000
    effect: |
      let value = rt
      if undefined(1): trap privilege
    table: |
      op    z   kind
      mtc0  00  00100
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
      rfe    010000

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
