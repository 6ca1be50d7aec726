# What later processors add for the supervisor. The 68000's own such instructions are in control.yaml.
tables:
  controls: |
    control  number
    sfc      0x000
    dfc      0x001
    cacr     0x002
    usp      0x800
    vbr      0x801
    caar     0x802
    msp      0x803
    isp      0x804

instructions:
  - syntax: movec $operands
    also: movec.l
    for: controls
    operands: {r: $bank}
    encoding: $opcode, $kind r.reg $number
    effect: trap privilege
    cycles: 12
    needs: m68020
    table: |
      operands      opcode  bank  kind
      %$control,r   0x4e7a  Dn    0
      %$control,r   0x4e7a  An    1
      r,%$control   0x4e7b  Dn    0
      r,%$control   0x4e7b  An    1
