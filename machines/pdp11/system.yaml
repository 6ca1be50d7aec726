# Static ELF programs, above the trap vectors. No standard numbers the PDP-11's relocations, so these are Passloom's.
object: {machine: 65, flags: 0, addends: explicit, baseAddress: 0x200, pageSize: 0x100, entry: _start}

relocations:
  R_PDP11_16:   {number: 1, units: 2}
  R_PDP11_8:    {number: 2, units: 1}
  R_PDP11_PC16: {number: 3, units: 2, relative: true, round: -2, overflow: ignore}
  R_PDP11_PC9:  {number: 4, units: 2, relative: true, round: -2, bits: 8, shift: 1}

# A call's number is the trap's code, as in Unix. It sets C on failure, with the error in r0.
system:
  trap: {name: trap}
  stackPointer: sp
  arguments: [r0, r1, r2]
  result: r0
  failure: C
  calls: {exit: 1, read: 3, write: 4, open: 5, close: 6, unlink: 10, brk: 17, lseek: 19, rename: 128, simulator: 255}
