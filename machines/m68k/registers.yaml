registers:
  - {names: d0..d7 a0..a6 sp, bits: 32}
  - {names: X N Z V C, bits: 1}
  - {names: system, bits: 8}  # The upper byte of the status register.

aliases: {fp: a6, a7: sp}

classes:
  data:    d0..d7
  address: a0..sp
  general: d0..sp
