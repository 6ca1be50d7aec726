# What the compiler needs and no one instruction does.
rules:
  - effect: rd := symbol
    code: lui {rt},%hi({symbol}); addiu {rd},{rt},%lo({symbol})

  - address: symbol
    code: lui {rt},%hi({symbol})
    operand: "%lo({symbol})({rt})"
  - address: rs + symbol
    code: lui {rt},%hi({symbol}); addu {rd},{rt},{rs}
    operand: "%lo({symbol})({rd})"

  - effect: rd := zext(rs[$top:0])
    code: andi {rd},{rs},$mask
    table: &narrow |
      top  mask    spare
      7    0xff    24
      15   0xffff  16
  - effect: rd := sext(rs[$top:0])
    code: sll {rt},{rs},$spare; sra {rd},{rt},$spare
    table: *narrow

  - effect: rd := $result
    code: $instruction {rs},{rt}; mf$half {rd}
    table: |
      instruction  half  result
      mult         lo    rs * rt
      mult         hi    (sext(rs, 64) * sext(rt, 64))[63:32]
      multu        hi    (zext(rs, 64) * zext(rt, 64))[63:32]
  - effect: rd := rs $operator rt
    code: $instruction $zero,{rs},{rt}; mf$half {rd}
    table: |
      instruction  half  operator
      div          lo    /
      div          hi    %
      divu         lo    /u
      divu         hi    %u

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

  - {role: call, effect: pc := target, code: "jal {target}"}
  - {role: call, effect: pc := rs, code: "jalr {rs}"}
  - {role: tailCall, effect: pc := target, code: "j {target}"}
  - {role: tailCall, effect: pc := rs, code: "jr {rs}"}
  - {role: return, code: jr $ra}
  - {role: nop, code: nop}
