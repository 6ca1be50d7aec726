registers:
  - {names: zero at v0 v1 a0..a3 t0..t7 s0..s7 t8 t9 k0 k1 gp sp fp ra, aliases: 0..31, bits: 32}
  - {names: hi lo, bits: 32}

aliases: {s8: fp}
hardwired: {zero: 0}

classes:
  general: zero..ra
