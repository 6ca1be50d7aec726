# Coprocessor 1, the R3010. Arithmetic always rounds to nearest and never traps; only cvt.w heeds the rounding mode.
registers:
  - {names: f0..f31, bits: 32}
  - {names: d0..d30/2, parts: [f1..f31/2, f0..f30/2]}
  - {names: fcc, bits: 1}     # The condition, which is bit 23 of the control register.
  - {names: fcsr, bits: 32}

classes:
  floating: f0..f31
  single:   f0..f30/2
  double:   d0..d30

modes:
  word:   {register: floating, widths: [32]}
  single: {register: single, widths: [32]}
  double: {register: double, widths: [64]}

operands:
  fw: word

functions:
  unordered(a, b): a !=f a or b !=f b

procedures:
  # The modes are to nearest, towards zero, upwards and downwards. What does not fit gives the largest integer.
  roundToWord(fd, x): |
    let whole = ftoi(x, 64)
    let rest = x -f itof(whole)
    let one = itof(1, width(x))
    let twice = (rest +f rest) << 1 >>> 1
    let nearest = one <f twice or twice ==f one and whole[0]
    let away = select(fcsr[1], twice != 0 and msb(rest) == fcsr[0], nearest and not fcsr[0])
    let rounded = whole + select(away, select(msb(rest), -1, 1), 0)
    fd := select(twice <f one +f one and rounded == sext(rounded[31:0]), rounded[31:0], 0x7fffffff)

tables:
  formats: |
    f  mode    format  multiply  divide
    s  single  10000   4         12
    d  double  10001   5         19

instructions:
  - syntax: $op.$f fd,fs,ft
    for: formats
    operands: {fd: $mode, fs: $mode, ft: $mode}
    encoding: 010001 $format ft fs fd $function
    effect: fd := $result
    cycles: $cycles
    unit: $unit
    needs: fpu
    table: |
      op   function  result    cycles     unit
      add  000000    fs +f ft  2          floatAdder
      sub  000001    fs -f ft  2          floatAdder
      mul  000010    fs *f ft  $multiply  floatMultiplier
      div  000011    fs /f ft  $divide    floatDivider

  - syntax: $op.$f fd,fs
    for: formats
    operands: {fd: $mode, fs: $mode}
    encoding: 010001 $format 00000 fs fd $function
    effect: fd := $result
    needs: fpu
    table: |
      op   function  result
      abs  000101    select(msb(fs), fneg(fs), fs)
      mov  000110    fs
      neg  000111    fneg(fs)

  - syntax: cvt.$formats fd,fs
    operands: {fd: $to, fs: $from}
    encoding: 010001 $format 00000 fs fd $function
    effect: $effect
    cycles: 2
    unit: floatAdder
    needs: fpu
    table: |
      formats  to      from    format  function  effect
      s.d      single  double  10001   100000    fd := ftof(fs)
      s.w      single  single  10100   100000    fd := itof(fs)
      d.s      double  single  10000   100001    fd := ftof(fs)
      d.w      double  single  10100   100001    fd := itof(fs)
      w.s      single  single  10000   100100    roundToWord(fd, fs)
      w.d      single  double  10001   100100    roundToWord(fd, fs)

  # The second eight differ from the first only in signalling a NaN.
  - syntax: c.$cc.$f fs,ft
    for: formats
    operands: {fs: $mode, ft: $mode}
    encoding: 010001 $format ft fs 00000 11 $condition
    effect: fcc := $holds
    resultDelay: 1
    needs: fpu
    table: |
      cc    condition  holds
      eq    0010       fs ==f ft
      lt    1100       fs <f ft
      le    1110       fs <=f ft
      f     0000       0
      un    0001       unordered(fs, ft)
      ueq   0011       unordered(fs, ft) or fs ==f ft
      olt   0100       fs <f ft
      ult   0101       not ft <=f fs
      ole   0110       fs <=f ft
      ule   0111       not ft <f fs
      sf    1000       0
      ngle  1001       unordered(fs, ft)
      seq   1010       fs ==f ft
      ngl   1011       unordered(fs, ft) or fs ==f ft
      nge   1101       not ft <=f fs
      ngt   1111       not ft <f fs

  - syntax: bc1$cc label
    encoding: 010001 01000 0000 $sense label
    effect: if $holds then pc := label
    delaySlots: 1
    far: bc1$opposite .+12; nop; j {label}
    needs: fpu
    table: |
      cc  sense  holds    opposite
      f   0      not fcc  t
      t   1      fcc      f

  - syntax: $syntax
    encoding: 010001 $kind rt $register 00000000000
    effect: $effect
    resultDelay: 1
    needs: fpu
    table: |
      syntax       kind   register  effect
      mfc1 rt,fw   00000  fw        rt := fw
      mtc1 rt,fw   00100  fw        fw := rt
      cfc1 rt,$31  00010  11111     rt := fcsr[31:24] ++ fcc ++ fcsr[22:0]
      ctc1 rt,$31  00110  11111     fcsr := rt; fcc := rt[23]

  - syntax: lwc1 fw,place
    also: l.s
    encoding: 110001 place.base fw place.offset
    effect: fw := place
    resultDelay: 1
    needs: fpu

  - syntax: swc1 fw,place
    also: s.s
    encoding: 111001 place.base fw place.offset
    effect: place := fw
    needs: fpu

macros:
  - syntax: $op fw,symbol
    for: {op: [lwc1, swc1, l.s, s.s]}
    code: lui $at,%hi({symbol}); $op {fw},%lo({symbol})($at)
    needs: fpu

  - syntax: $op.d fd,simm(rs)
    for: {op: [l, s]}
    operands: {fd: double}
    code: $op.s {fd.first},{simm}({rs}); $op.s {fd.second},{simm}+4({rs})
    needs: fpu
  - syntax: $op.d fd,symbol
    for: {op: [l, s]}
    operands: {fd: double}
    code: la $at,{symbol}; $op.d {fd},0($at)
    needs: fpu

  - syntax: trunc.w.$f fd,fs,rt
    for: formats
    operands: {fd: single, fs: $mode}
    code: |
      cfc1 {rt},$31; cfc1 {rt},$31; nop
      ori $at,{rt},3; xori $at,$at,2; ctc1 $at,$31; nop
      cvt.w.$f {fd},{fs}
      ctc1 {rt},$31; nop
    needs: fpu
