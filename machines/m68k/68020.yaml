# What the 68020 adds for user programs, apart from memory-indirect modes, cas, chk2, cmp2, pack, unpk and trapcc.
# Its cycles depend on its cache and pipeline. These are estimates in proportion to the 68000's, which the rest keeps.
modes:
  scaled:
    for: [indices, scales except 1]
    syntax: ["d(an,xn.$as*$scale)", "(d,an,xn.$as*$scale)", "(an,xn.$as*$scale)", "an@(d,xn:$as:$scale)"]
    parameters: {an: address, xn: general, d: displacement8}
    address: an + ($index << $log) + sext(d)
    fields: {mode: 110, reg: an}
    extension: xn $long $ss 0 d
    needs: m68020

  relativeScaled:
    for: [indices, scales except 1]
    syntax: ["target(%pc,xn.$as*$scale)", "(target,%pc,xn.$as*$scale)"]
    parameters:
      xn: general
      target: {range: signed 8, from: word, relocation: R_68K_PC8}
    address: target + ($index << $log)
    fields: {mode: 111, reg: 011}
    extension: xn $long $ss 0 target
    needs: m68020

  displacedFar:
    syntax: ["(d,an)", d(an), "(d.l,an)", an@(d)]
    parameters: {an: address, d: absolute}
    address: an + d
    fields: {mode: 110, reg: an}
    extension: 0x0170, d
    needs: m68020

  relativeFar:
    syntax: ["(target,%pc)", target(%pc), "(target.l,%pc)"]
    parameters:
      target: {range: signed 32, from: word, bias: -2, relocation: R_68K_PC32}
    address: target
    fields: {mode: 111, reg: 011}
    extension: 0x0170, target
    needs: m68020

  indexedFar:
    for: [scales, displacements except 0]
    syntax: ["(d,an,xn.l$times)", "d(an,xn.l$times)"]
    parameters: {an: address, xn: general, d: $displacement}
    address: an + (xn << $log) + sext(d)
    fields: {mode: 110, reg: an}
    extension: xn 1 $ss 1 00 $dd 0000, d
    needs: m68020

  indexOnly:
    for: [scales, displacements]
    syntax: ["(d,xn.l$times)", d(xn.l$times), "d(,xn.l$times)", "(,xn.l$times)"]
    parameters: {xn: general, d: $displacement}
    address: (xn << $log) + sext(d)
    fields: {mode: 110, reg: 000}
    extension: xn 1 $ss 1 10 $dd 0000, $word
    needs: m68020

  frame32: {syntax: "#n", parameters: {n: any 32}, value: n, extension: n}

  label32:
    parameters:
      target: {range: signed 32, from: word, relocation: R_68K_PC32}
    value: target
    extension: target

  # A bit field's offset and width. A width of 32 is encoded as 0.
  fieldRegister: {register: data, fields: {bits: 1 00 r}}
  fieldOffset:   {syntax: ["#n", n], parameters: {n: 0..31}, value: n, fields: {bits: 0 n}}
  fieldWidth:    {syntax: ["#n", n], parameters: {n: 1..32}, value: n, fields: {bits: 0 n}}

operands:
  since68020: scaled | displacedFar | indexedFar | indexOnly
  offset:     fieldOffset | fieldRegister
  length:     fieldWidth | fieldRegister

timings:
  - |
    mode                                   fetch  fetch(32)  store  store(32)  locate  jump  multiple
    scaled | relativeScaled                10     14         10     14         8       10    6
    displacedFar | relativeFar             18     22         18     22         16      18    14
    indexedFar | indexOnly                 18     22         18     22         16      18    14

tables:
  scales: |
    scale  log  ss  times
    1      0    00  .
    2      1    01  *2
    4      2    10  *4
    8      3    11  *8
  displacements: |
    displacement    dd  word
    0               01  .
    displacement16  10  d
    absolute        11  d
  fieldPlaces: |
    in        readable  writable
    Register  Dn        Dn
    Memory    control   controlAlterable

functions:
  fieldBits(length): (length - 1 & 31) + 1
  fieldMask(length): ~(-1[31:0] >>> fieldBits(length))

# A field is handled at the top of a long word. In a register it wraps round, and in memory it spans up to five bytes.
procedures:
  readRegister(field, dst, offset, length): field := rotl(dst, offset) & fieldMask(length)
  flipRegister(bits, dst, offset, length):  dst := dst ^ rotr(bits, offset)
  readMemory(field, dst, offset, length): |
    var bytes = 0[63:0]
    for i in 0..(offset & 7) + fieldBits(length) - 1 >> 3:
      bytes := bytes | zext(mem8[address(dst) + (offset >> 3) + i]) << 56 - 8 * i
    field := (bytes << (offset & 7))[63:32] & fieldMask(length)
  flipMemory(bits, dst, offset, length): |
    for i in 0..(offset & 7) + fieldBits(length) - 1 >> 3:
      let at = address(dst) + (offset >> 3) + i
      mem8[at] := mem8[at] ^ (zext(bits, 64) << 32 - (offset & 7) >>> 56 - 8 * i)[7:0]

  firstOne(dst, field, offset, length): |
    var n = 0
    while n < fieldBits(length) and not msb(field << n): n := n + 1
    dst := offset + n

instructions:
  - syntax: mul$s.l src,dst
    for: signs
    operands: {src: data, dst: Dn}
    encoding: 0100 1100 00 src, 0 dst.reg $signed 0 0000000 ???
    effect: put(dst, dst * src); V := $extend(dst, 64) * $extend(src) != $extend(dst * src)
    cycles: 44 + fetch(src)
    needs: m68020

  - syntax: mul$s.l src,high:low
    for: signs
    operands: {src: data, high: Dn, low: Dn}
    encoding: 0100 1100 00 src, 0 low.reg $signed 1 0000000 high.reg
    effect: let product = $extend(low, 64) * $extend(src); low := product[31:0]; high := product[63:32]; test(product)
    cycles: 44 + fetch(src)
    needs: m68020

  - syntax: $op src,rest:dst
    for: signs
    operands: {src: data, rest: Dn, dst: Dn}
    encoding: 0100 1100 01 src, 0 dst.reg $signed $wide 0000000 rest.reg
    effect: |
      if src == 0: trap zeroDivide
      let quotient = $dividend $quotient $extend(src)
      if quotient != $extend(quotient[31:0]): overflowed()
      else: rest := ($dividend $remainder $extend(src))[31:0]; put(dst, quotient[31:0])
    cycles: 90 + fetch(src)
    needs: m68020
    table: |
      op          wide  dividend
      div$(s)l.l  0     $extend(dst, 64)
      div$s.l     1     (rest ++ dst)

  - syntax: div$s.l src,dst
    for: signs
    operands: {src: data, dst: Dn}
    encoding: 0100 1100 01 src, 0 dst.reg $signed 0 0000000 dst.reg
    effect: |
      if src == 0: trap zeroDivide
      put(dst, dst $quotient src); V := $signed and dst == 0x80000000 and src == -1
    cycles: 90 + fetch(src)
    needs: m68020

  - syntax: extb.l dst
    also: extb
    operands: {dst: Dn}
    encoding: 0100 1001 11 000 dst.reg
    effect: put(dst, sext(dst[7:0], 32))
    cycles: 4
    needs: m68020

  - syntax: tst.$size src
    for: sizes
    operands: {src: all except dataAlterable}
    encoding: 0100 1010 $ss src
    effect: test(src)
    cycles: 4 + fetch(src)
    needs: m68020

  - syntax: cmpi.$size n,dst
    also: cmp.$size
    for: sizes
    operands: {n: immediate, dst: control except controlAlterable}
    encoding: 0000 1100 $ss dst
    effect: compare(dst, n)
    cycles: 8 + 4 * $long + fetch(dst)
    needs: m68020

  - syntax: move.w %ccr,dst
    operands: {dst: dataAlterable (16)}
    encoding: 0100 0010 11 dst
    effect: dst := zext(ccr)
    cycles: either(dst, 4, 8) + fetch(dst)
    needs: m68020

  - syntax: link.l frame,n
    also: link
    operands: {frame: An, n: frame32}
    encoding: 0100 1000 0000 1 frame.reg
    effect: push(frame); frame := sp; sp := sp + n
    cycles: 20
    needs: m68020

  - syntax: rtd n
    operands: {n: frame16}
    encoding: 0x4e74
    effect: pc := mem32[sp]; sp := sp + 4 + n
    cycles: 16
    needs: m68020

  - syntax: $op.l target
    relaxed: $relaxed
    operands: {target: label32}
    encoding: 0110 $cccc 11111111
    effect: $effect
    cycles: $cycles
    needs: m68020
    table: |
      op   relaxed  cccc  cycles  effect
      bra  jra      0000  14      pc := target
      bsr  jbsr     0001  22      push(next); pc := target

  - syntax: b$cc.l target
    also: b$other.l j$other jb$cc
    relaxed: j$cc
    for: conditions except t f
    operands: {target: label32}
    encoding: 0110 $cccc 11111111
    effect: if $holds then pc := target
    cycles: 14
    needs: m68020

  - syntax: $op src{offset:length},dn
    for: fieldPlaces
    operands: {src: $readable, dn: Dn}
    encoding: 1110 1 $kind 11 src, 0 dn.reg offset length
    effect: var field = 0; read$in(field, src, offset, length); test(field); $effect
    cycles: either(src, 16, 28) + fetch(src)
    needs: m68020
    table: |
      op      kind  effect
      bfextu  001   dn := field >>> 32 - fieldBits(length)
      bfexts  011   dn := field >> 32 - fieldBits(length)
      bfffo   101   firstOne(dn, field, offset, length)

  - syntax: bftst src{offset:length}
    for: fieldPlaces
    operands: {src: $readable}
    encoding: 1110 1000 11 src, 0000 offset length
    effect: var field = 0; read$in(field, src, offset, length); test(field)
    cycles: either(src, 12, 24) + fetch(src)
    needs: m68020

  - syntax: $op dst{offset:length}
    for: fieldPlaces
    operands: {dst: $writable}
    encoding: 1110 1 $kind 11 dst, 0000 offset length
    effect: var field = 0; read$in(field, dst, offset, length); test(field); flip$in($flipped, dst, offset, length)
    cycles: either(dst, 20, 32) + fetch(dst)
    needs: m68020
    table: |
      op     kind  flipped
      bfchg  010   fieldMask(length)
      bfclr  100   field
      bfset  110   fieldMask(length) ^ field

  - syntax: bfins dn,dst{offset:length}
    for: fieldPlaces
    operands: {dn: Dn, dst: $writable}
    encoding: 1110 1111 11 dst, 0 dn.reg offset length
    effect: |
      let inserted = dn << 32 - fieldBits(length)
      var field = 0; read$in(field, dst, offset, length); test(inserted); flip$in(field ^ inserted, dst, offset, length)
    cycles: either(dst, 20, 32) + fetch(dst)
    needs: m68020
