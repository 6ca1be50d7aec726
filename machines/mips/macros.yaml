# The assembler tries these in order, where no instruction fits.
operands:
  constant: any 32

macros:
  - syntax: li rt,n
    operands: {n: upperHalf}
    code: lui {rt},({n})>>16&0xffff
  - syntax: li rt,constant
    code: lui {rt},({constant})>>16&0xffff; ori {rt},{rt},({constant})&0xffff

  - syntax: la rt,constant
    code: li {rt},{constant}
  - syntax: la rt,symbol
    code: lui {rt},%hi({symbol}); addiu {rt},{rt},%lo({symbol})
  - syntax: la rt,simm(rs)
    code: addiu {rt},{rs},{simm}
  - syntax: la rt,symbol(rs)
    code: la $at,{symbol}; addu {rt},$at,{rs}

  - syntax: $op rt,symbol
    for: {op: [lb, lbu, lh, lhu, lw]}
    code: lui {rt},%hi({symbol}); $op {rt},%lo({symbol})({rt})
  - syntax: $op rt,symbol
    for: {op: [lwl, lwr, sb, sh, sw, swl, swr]}
    code: lui $at,%hi({symbol}); $op {rt},%lo({symbol})($at)
  - syntax: $op rt,symbol(rs)
    for: {op: [lb, lbu, lh, lhu, lw, lwl, lwr, sb, sh, sw, swl, swr]}
    code: lui $at,%hi({symbol}); addu $at,$at,{rs}; $op {rt},%lo({symbol})($at)

  - syntax: $op rd,rs,$imm
    code: $instruction {rd},{rs},{$imm}
    table: |
      op    imm   instruction
      add   simm  addi
      addu  simm  addiu
      slt   simm  slti
      sltu  simm  sltiu
      and   uimm  andi
      or    uimm  ori
      xor   uimm  xori
      sll   rt    sllv
      srl   rt    srlv
      sra   rt    srav
  - syntax: sub$u rd,rs,n
    for: signs
    operands: {n: -32767..32768}
    code: addi$u {rd},{rs},-({n})
  - syntax: $op rd,rs,constant
    for: {op: [add, addu, sub, subu, and, or, xor, nor, slt, sltu, mul, div, divu, rem, remu]}
    code: li $at,{constant}; $op {rd},{rs},$at
  - syntax: $op rd,other
    for: {op: [add, addu, addi, addiu, sub, subu, and, andi, or, ori, xor, xori, nor, sll, srl, sra]}
    operands: {other: register | absolute}
    code: $op {rd},{rd},{other}

  - syntax: neg rd,rs
    code: sub {rd},$zero,{rs}
  - syntax: $op rd
    for: {op: [neg, negu, not]}
    code: $op {rd},{rd}
  - syntax: sgt$u rd,rs,rt
    for: signs
    code: slt$u {rd},{rt},{rs}
  - syntax: seq rd,rs,rt
    code: xor {rd},{rs},{rt}; sltiu {rd},{rd},1
  - syntax: sne rd,rs,rt
    code: xor {rd},{rs},{rt}; sltu {rd},$zero,{rd}

  - syntax: abs rd,rs
    code: sra $at,{rs},31; xor {rd},{rs},$at; subu {rd},{rd},$at
  - syntax: $op rd,rs,shamt
    code: $forth $at,{rs},{shamt}; $back {rd},{rs},-({shamt})&31; or {rd},{rd},$at
    table: |
      op   forth  back
      rol  sll    srl
      ror  srl    sll

  - syntax: mul rd,rs,rt
    code: multu {rs},{rt}; mflo {rd}
  - syntax: $op$u rd,rs,rt
    for: signs
    code: bnez {rt},.+12; div$u $zero,{rs},{rt}; break 7; mf$half {rd}
    table: |
      op   half
      div  lo
      rem  hi
  - syntax: div$u rs,rt
    for: signs
    code: div$u {rs},{rs},{rt}

  - syntax: b$cc$u rs,rt,symbol
    for: signs
    code: slt$u $at,$sources; $branch $at,{symbol}
    table: |
      cc  sources    branch
      lt  {rs},{rt}  bnez
      ge  {rs},{rt}  beqz
      gt  {rt},{rs}  bnez
      le  {rt},{rs}  beqz
  - syntax: b$cc rs,constant,symbol
    for: {cc: [eq, ne, lt, ge, gt, le, ltu, geu, gtu, leu]}
    code: li $at,{constant}; b$cc {rs},$at,{symbol}
  - syntax: bal symbol
    code: bgezal $zero,{symbol}

  - syntax: break
    code: break 0

constants:
  upperHalf: {range: any 32, multipleOf: 0x10000}

tables:
  signs: |
    u
    .
    u
