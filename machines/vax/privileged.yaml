# What an operating system needs: processor registers, changes of mode and of process, and probes of memory.
procedures:
  requireKernel: if system[9:8] != 0 then trap privilege

instructions:
  - syntax: rei
    encoding: 0x02
    effect: |
      requireKernel()
      pop(pc)
      let saved = mem32[sp]
      sp := sp + 4; system := saved[31:16]; setPsw(saved)
    cycles: 12

  - syntax: $op
    encoding: $opcode
    effect: trap privilege
    cycles: $cycles
    table: |
      op      opcode  cycles
      ldpctx  0x06    40
      svpctx  0x07    35

  # Of the processor's registers there is only number 18, the interrupt priority level.
  - syntax: mtpr src,number
    operands: {number: read}
    encoding: 0xda
    effect: |
      requireKernel()
      if number != 18: trap reservedOperand
      system[4:0] := src[4:0]; N := src < 0; Z := src == 0; V := 0
    cycles: 6 + time(src) + time(number)

  - syntax: mfpr number,dst
    operands: {number: read}
    encoding: 0xdb
    effect: |
      requireKernel()
      if number != 18: trap reservedOperand
      dst := zext(system[4:0]); N := 0; Z := system[4:0] == 0; V := 0
    cycles: 6 + time(number) + time(dst)

  - syntax: chm$mode code
    operands: {code: read (16)}
    encoding: $opcode
    effect: trap chm$mode(code)
    cycles: 1 + time(code)
    table: |
      mode  opcode
      e     0xbd
      s     0xbe
      u     0xbf

  - syntax: probe$access level,length,base
    operands: {level: read (8), length: read (16), base: memory (8)}
    encoding: $opcode
    effect: trap privilege
    cycles: 8 + time(level) + time(length) + locate(base)
    table: |
      access  opcode
      r       0x0c
      w       0x0d
