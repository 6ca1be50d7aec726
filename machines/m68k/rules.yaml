# What the compiler needs or does better with a few instructions than with one, and `passloom derive` does not find.
rules:
  - effect: dst := zext(src)
    operands: {src: data ($from), dst: Dn ($to)}
    code: "moveq #0,{dst}; move.$size {src},{dst}"
    table: |
      size  from  to
      b     8     16
      b     8     32
      w     16    32
  - effect: dst := sext(dst[7:0])
    operands: {dst: Dn}
    code: ext.w {dst}; ext.l {dst}

  - effect: dst := dst * src
    operands: {src: data (16), dst: Dn (16)}
    code: mulu.w {src},{dst}

  # A division leaves its quotient in the low word, and its remainder in the high one.
  - effect: dst := dividend $operator src
    operands: {dividend: data (16), src: data (16), dst: Dn (16), t: Dn}
    code: "moveq #0,{t}; move.w {dividend},{t}; $divide; move.l {t},{dst}"
    table: |
      operator  divide
      /u        divu.w {src},{t}
      %u        divu.w {src},{t}; swap {t}
      /         ext.l {t}; divs.w {src},{t}
      %         ext.l {t}; divs.w {src},{t}; swap {t}

  # Each bit of a shift takes two cycles.
  - effect: dst := dst $shift $count
    operands: {dst: Dn}
    code: $code
    table: |
      shift  count  code
      <<     16     swap {dst}; clr.w {dst}
      >>>    16     clr.w {dst}; swap {dst}
      >>     16     swap {dst}; ext.l {dst}
      >>     31     add.l {dst},{dst}; subx.l {dst},{dst}
      >>>    31     add.l {dst},{dst}; subx.l {dst},{dst}; neg.l {dst}
  - effect: dst := dst $shift n
    operands: {dst: Dn, n: 17..24}
    code: $code
    table: |
      shift  code
      <<     lsl.w #{n}-16,{dst}; swap {dst}; clr.w {dst}
      >>>    clr.w {dst}; swap {dst}; lsr.w #{n}-16,{dst}
      >>     swap {dst}; asr.w #{n}-16,{dst}; ext.l {dst}
  - effect: dst := dst $shift $n
    operands: {dst: Dn}
    code: $code
    table: |
      shift  n   code
      <<     12  swap {dst}; ror.l #4,{dst}; andi.w #0xf000,{dst}
      <<     13  swap {dst}; ror.l #3,{dst}; andi.w #0xe000,{dst}
      <<     14  swap {dst}; ror.l #2,{dst}; andi.w #0xc000,{dst}
      <<     15  swap {dst}; ror.l #1,{dst}; andi.w #0x8000,{dst}
      >>>    12  andi.w #0xf000,{dst}; swap {dst}; rol.l #4,{dst}
      >>>    13  andi.w #0xe000,{dst}; swap {dst}; rol.l #3,{dst}
      >>>    14  andi.w #0xc000,{dst}; swap {dst}; rol.l #2,{dst}
      >>>    15  andi.w #0x8000,{dst}; swap {dst}; rol.l #1,{dst}
  - effect: dst := dst $shift (32 - $left)
    for: shortEnds
    operands: {dst: Dn}
    code: $code
    table: |
      shift  code
      <<     andi.l #$mask,{dst}; ror.l #$left,{dst}
      >>>    rol.l #$left,{dst}; andi.l #$mask,{dst}
      >>     swap {dst}; asr.w #8,{dst}; asr.w #8-$left,{dst}; ext.l {dst}
  - effect: dst := rotl(dst, n)
    operands: {dst: Dn, n: 17..24}
    code: "swap {dst}; rol.l #{n}-16,{dst}"
  - effect: dst := rotl(dst, 16 - $n)
    for: {n: [1, 2, 3, 4, 5, 6, 7]}
    operands: {dst: Dn}
    code: "swap {dst}; ror.l #$n,{dst}"

  - effect: if ($tested & 1 << (n & $last)) $relation 0 then pc := target
    for: equalities
    operands: {n: Dn, x: $place, target: label8}
    code: btst {n},{x}; j$cc {target}
    table: |
      tested       last  place
      x            31    Dn
      zext(x, 32)  7     memoryAlterable (8)

  # A move to the low part of a register leaves the rest.
  - effect: dst := $kept | zext(src)
    operands: {src: data ($from), dst: Dn ($to)}
    code: $code
    table: |
      kept              from  to  code
      dst << 8          8     16  lsl.w #8,{dst}; move.b {src},{dst}
      dst << 8          8     32  lsl.l #8,{dst}; move.b {src},{dst}
      dst << 16         16    32  swap {dst}; move.w {src},{dst}
      dst & 0xffffff00  8     32  move.b {src},{dst}
      dst & 0xffff0000  16    32  move.w {src},{dst}

  - {role: divh, operands: {dst: Dn, src: data (16)}, code: "divs.w {src},{dst}"}
  - {role: divhu, operands: {dst: Dn, src: data (16)}, code: "divu.w {src},{dst}"}
  # dbf counts the low word, and the rest of the rule the high one.
  - role: countdown
    operands: {count: Dn, head: label16}
    code: "subq.l #1,{count}; dbf {count},{head}; clr.w {count}; subq.l #1,{count}; jcc {head}"
  - role: dispatch
    operands: {index: Dn (16), cases: label16}
    code: add.w {index},{index}; move.w {cases}(%pc,{index}.w),{index}; jmp {cases}(%pc,{index}.w)

  - role: call
    effect: pc := address(target)
    operands: {target: control}
    code: jsr {target}
  - role: tailCall
    effect: pc := address(target)
    operands: {target: control}
    code: jmp {target}
  - {role: nearCall, operands: {target: label16}, code: "bsr.w {target}"}
  - {role: nearJump, operands: {target: label16}, code: "bra.w {target}"}
  - {role: return, code: rts}
  - {role: save, operands: {r: Dn | An}, code: "move.l {r},-(%sp)"}
  - {role: save, operands: {list: descending (16)}, code: "movem.l {list},-(%sp)"}
  - {role: restore, operands: {r: Dn | An}, code: "move.l (%sp)+,{r}"}
  - {role: restore, operands: {list: ascending (16)}, code: "movem.l (%sp)+,{list}"}

tables:
  shortEnds: |
    left  mask
    1     1
    2     3
    3     7
    4     15
    5     31
    6     63
    7     127
  equalities: |
    relation  cc
    ==        eq
    !=        ne
