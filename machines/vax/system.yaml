# Static ELF programs. As under NetBSD, a program is called as a procedure, and calls the system with chmk.
object: {machine: 75, flags: 0, addends: explicit, baseAddress: 0x10000, pageSize: 0x1000, entry: _start}

# A relative one counts from the end of its field.
relocations:
  R_VAX_32:   {number: 1, units: 4}
  R_VAX_16:   {number: 2, units: 2}
  R_VAX_8:    {number: 3, units: 1}
  R_VAX_PC32: {number: 4, units: 4, relative: true, round: -4}
  R_VAX_PC16: {number: 5, units: 2, relative: true, round: -2}
  R_VAX_PC8:  {number: 6, units: 1, relative: true, round: -1}

system:
  trap: {name: chmk}
  stackPointer: sp
  argumentList: ap
  result: r0
  failure: C
  entryCall: [0xfb, 0x00, 0x9f]
  calls:
    {exit: 1, read: 3, write: 4, open: 5, close: 6, unlink: 10, time: 13, brk: 17,
     lseek: 19, times: 43, rename: 128, simulator: 4999}
  constants: {ENOSYS: 78}
  # Devices interrupt at level 20. One stack pointer serves every mode.
  interrupt:
    user: system := 0x3c0
    supervisor: system := 0
    allowed: system[4:0] <u 20
    effect: |
      push(system ++ psw); push(pc)
      system := 20; setPsw(0[7:0])
      pc := handler
      spend 20
