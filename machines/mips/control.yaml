instructions:
  - syntax: b$cc rs,rt,label
    encoding: $opcode rs rt label
    effect: if rs $relation rt then pc := label
    delaySlots: 1
    far: b$opposite {rs},{rt},.+12; nop; j {label}
    table: |
      cc  opcode  relation  opposite
      eq  000100  ==        ne
      ne  000101  !=        eq

  - syntax: b$(cc)z rs,label
    encoding: $opcode rs $rt label
    effect: if rs $relation 0 then pc := label
    delaySlots: 1
    far: b$(opposite)z {rs},.+12; nop; j {label}
    table: |
      cc  opcode  rt      relation  opposite
      eq  000100  00000   ==        ne
      ne  000101  00000   !=        eq
      le  000110  ?????   <=        gt
      gt  000111  ?????   >         le
      lt  000001  ???? 0  <         ge
      ge  000001  ???? 1  >=        lt

  - syntax: b$(cc)zal rs,label
    encoding: 000001 rs $rt label
    effect: ra := next + 4; if rs $relation 0 then pc := label
    delaySlots: 1
    table: |
      cc  rt     relation
      lt  10000  <
      ge  10001  >=

  - syntax: b label
    encoding: 000100 00000 00000 label
    effect: pc := label
    delaySlots: 1
    far: j {label}

  - syntax: j target
    encoding: 000010 target
    effect: pc := target
    delaySlots: 1

  - syntax: jal target
    encoding: 000011 target
    effect: ra := next + 4; pc := target
    delaySlots: 1

  - syntax: jr rs
    also: j
    encoding: 000000 rs ??????????????? 001000
    effect: pc := rs
    delaySlots: 1

  - syntax: jalr rd,rs
    also: jal
    encoding: 000000 rs ????? rd ????? 001001
    effect: rd := next + 4; pc := rs
    delaySlots: 1

  - syntax: jalr rs
    also: jal
    encoding: 000000 rs 00000 11111 00000 001001
    effect: ra := next + 4; pc := rs
    delaySlots: 1

  - syntax: syscall
    encoding: 000000 0x00000 001100
    effect: trap syscall

  - syntax: syscall code
    operands: {code: unsigned 20}
    encoding: 000000 code 001100
    effect: trap syscall

  - syntax: break code
    operands: {code: unsigned 10}
    encoding: 000000 code ?????????? 001101
    effect: trap break(code)
