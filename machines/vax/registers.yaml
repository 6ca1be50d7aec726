registers:
  - {names: r0..r11 ap fp sp, bits: 32}
  - {names: q0..q13, parts: [r1..sp, r0..fp]}   # A quadword is written as its low register.
  - {names: N Z V C, bits: 1}
  - {names: enables, bits: 4}                   # The trap enables DV, FU, IV and T, which are kept but never trap.
  - {names: system, bits: 16}                   # The upper half of the status longword.

aliases: {r12: ap, r13: fp, r14: sp}

classes:
  general: r0..sp
  pair:    q0..q13
