# What an operating system needs: processor registers, changes of mode and of process, and probes of memory.
instructions:
  - syntax: $op
    encoding: $opcode
    effect: trap privilege
    cycles: $cycles
    table: |
      op      opcode  cycles
      rei     0x02    12
      ldpctx  0x06    40
      svpctx  0x07    35

  - syntax: mtpr src,number
    operands: {number: read}
    encoding: 0xda
    effect: trap privilege
    cycles: 6 + time(src) + time(number)

  - syntax: mfpr number,dst
    operands: {number: read}
    encoding: 0xdb
    effect: trap privilege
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
