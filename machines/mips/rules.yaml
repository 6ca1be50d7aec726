# What the compiler needs, no one instruction does, and `passloom derive` does not find.
rules:
  - effect: rd := symbol
    code: lui {rt},%hi({symbol}); addiu {rd},{rt},%lo({symbol})

  - address: symbol
    code: lui {rt},%hi({symbol})
    operand: "%lo({symbol})({rt})"
  - address: rs + symbol
    code: lui {rt},%hi({symbol}); addu {rd},{rt},{rs}
    operand: "%lo({symbol})({rd})"

  - {effect: fd := place, operands: {fd: double, place: memory (64)}, code: "l.d {fd},{place}", needs: fpu}
  - {effect: place := fs, operands: {fs: double, place: memory (64)}, code: "s.d {fs},{place}", needs: fpu}
  - effect: fd := itof(rs)
    for: formats
    operands: {fd: $mode, whole: single}
    code: mtc1 {rs},{whole}; cvt.$f.w {fd},{whole}
    needs: fpu
  # MIPS I converts in the current rounding mode, so the mode is set towards zero for a moment.
  - effect: rd := ftoi(fs)
    for: formats
    operands: {fs: $mode, whole: single, both: register (32)}
    code: |
      cfc1 {rt},$31; ori {both},{rt},3; xori {rs},{both},2; ctc1 {rs},$31
      cvt.w.$f {whole},{fs}
      ctc1 {rt},$31; mfc1 {rd},{whole}
    needs: fpu

  - effect: if (rs & 1 << (rt & 31)) $relation 0 then pc := label
    code: srlv {rd},{rs},{rt}; andi {rd},{rd},1; b$cc {rd},$zero,{label}
    table: |
      relation  cc
      ==        eq
      !=        ne

  - {role: call, effect: pc := target, code: "jal {target}"}
  - {role: call, effect: pc := rs, code: "jalr {rs}"}
  - {role: tailCall, effect: pc := target, code: "j {target}"}
  - {role: tailCall, effect: pc := rs, code: "jr {rs}"}
  - {role: return, code: jr $ra}
  - {role: nop, code: nop}
