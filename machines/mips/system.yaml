# Static ELF programs for Linux, with the o32 ABI.
object:
  machine: 8
  flags: 0x1001
  addends: in-place
  baseAddress: 0x400000
  pageSize: 0x1000
  entry: _start
  # PT_MIPS_ABIFLAGS: MIPS I, with doubles in pairs of 32-bit registers. Without it QEMU gives 64-bit ones.
  attributes: {type: 0x70000003, bytes: [0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]}

modifiers:
  hi: (x + 0x8000)[31:16]
  lo: x[15:0]

relocations:
  R_MIPS_16:   {number: 1,  units: 2}
  R_MIPS_32:   {number: 2,  units: 4}
  R_MIPS_26:   {number: 4,  units: 4, bits: 26, shift: 2, overflow: region}
  R_MIPS_HI16: {number: 5,  units: 4, bits: 16, shift: 16, round: 0x8000, overflow: ignore, pairedWith: R_MIPS_LO16}
  R_MIPS_LO16: {number: 6,  units: 4, bits: 16, overflow: ignore}
  R_MIPS_PC16: {number: 10, units: 4, bits: 16, shift: 2, relative: true}
  R_MIPS_PC32: {number: 248, units: 4, relative: true}

system:
  trap: {name: syscall}
  stackPointer: sp
  number: v0
  arguments: [a0, a1, a2, a3]
  result: v0
  failure: a3
  calls:
    {exit: 4001, read: 4003, write: 4004, open: 4005, close: 4006, unlink: 4010, time: 4013, lseek: 4019,
     rename: 4038, times: 4043, brk: 4045, exit_group: 4246, simulator: 4999}
  constants: {ENOSYS: 89, O_APPEND: 0x8, O_CREAT: 0x100, O_TRUNC: 0x200, O_EXCL: 0x400}
  # Devices share the first hardware line.
  interrupt:
    user: status := 2
    supervisor: status := 0x401
    allowed: status[0] and status[10]
    effect: |
      epc := pc; cause := 0x400
      status[5:0] := status[3:0] ++ 0[1:0]
      pc := handler
      spend 2
