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

  - { role: call, effect: pc := target, code: "jal {target}" }
  - { role: call, effect: pc := rs, code: "jalr {rs}" }
  - { role: return, code: jr $ra }
  - { role: nop, code: nop }
