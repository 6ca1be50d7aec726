# Register 7 is the program counter. It appears only in the four modes that are built on it, and in jsr and rts.
registers:
  - {names: r0..r5 sp, bits: 16}
  - {names: N Z V C, bits: 1}

aliases: {r6: sp}

classes:
  general: r0..sp
