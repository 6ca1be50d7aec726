# Static ELF programs for Linux.
object: {machine: 4, flags: 0x1000000, addends: explicit, baseAddress: 0x10000, pageSize: 0x2000, entry: _start}

relocations:
  R_68K_32:   {number: 1, units: 4}
  R_68K_16:   {number: 2, units: 2}
  R_68K_8:    {number: 3, units: 1}
  R_68K_PC32: {number: 4, units: 4, relative: true}
  R_68K_PC16: {number: 5, units: 2, relative: true}
  R_68K_PC8:  {number: 6, units: 1, relative: true}

system:
  trap: {name: trap, code: 0}
  stackPointer: sp
  number: d0
  arguments: [d1, d2, d3, d4]
  result: d0
  calls:
    {exit: 1, read: 3, write: 4, open: 5, close: 6, unlink: 10, time: 13, lseek: 19, rename: 38, times: 43, brk: 45,
     exit_group: 247, simulator: 4999}
  # Devices interrupt at level 4. One stack pointer serves both modes, and the 68020 keeps the 68000's frame.
  interrupt:
    supervisor: system := 0x20
    allowed: system[2:0] <u 4
    effect: |
      push(pc); sp := sp - 2; mem16[sp] := system ++ ccr
      system := 0x24
      pc := handler
      spend 44
