constants:
  simm16:   {range: signed 16,   modifiers: {lo: R_MIPS_LO16}}
  uimm16:   {range: unsigned 16, modifiers: {lo: R_MIPS_LO16, hi: R_MIPS_HI16}}
  absolute: {range: any 32,      relocation: R_MIPS_32}

modes:
  register:
    register: general

  memory:
    syntax: [offset(base), (base)]
    parameters: {offset: simm16, base: general}
    address: base + sext(offset)

  # Within 128 KiB of the delay slot.
  near:
    parameters:
      target: {range: signed 18, multipleOf: 4, from: instruction, bias: 4, relocation: R_MIPS_PC16}
    value: target
    fields:
      offset: target[17:2]

  # In the same 256 MiB as the delay slot.
  region:
    parameters:
      target: {range: unsigned 28, multipleOf: 4, from: region, bias: 4, relocation: R_MIPS_26}
    value: target
    fields:
      index: target[27:2]

operands:
  rd:     register (32)
  rs:     register (32)
  rt:     register (32)
  simm:   simm16 (32)
  uimm:   uimm16 (32)
  shamt:  unsigned 5 (32)
  place:  memory
  label:  near
  target: region
  symbol: absolute (32)
