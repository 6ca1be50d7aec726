procedures:
  push(x): sp := sp - 4; mem32[sp] := x

instructions:
  - syntax: moveq n,dst
    also: moveq.l move.l mov.l
    operands: {n: small, dst: Dn}
    encoding: 0111 dst.reg 0 n
    effect: put(dst, n)
    cycles: 4

  - syntax: move.$size src,dst
    also: mov.$size
    for: moveSizes
    operands: {src: all, dst: dataAlterable}
    encoding: 00 $ss dst.reg dst.mode src
    effect: put(dst, src)
    cycles: 4 + fetch(src) + store(dst)

  - syntax: movea.$size src,dst
    also: move.$size mov.$size
    for: moveSizes w l
    operands: {src: all, dst: An (32)}
    encoding: 00 $ss dst.reg 001 src
    effect: dst := sext(src)
    cycles: 4 + fetch(src)

  - syntax: lea src,dst
    also: lea.l
    operands: {src: control, dst: An}
    encoding: 0100 dst.reg 111 src
    effect: dst := address(src)
    cycles: 4 + locate(src)

  - syntax: pea src
    also: pea.l
    operands: {src: control}
    encoding: 0100 1000 01 src
    effect: push(address(src))
    cycles: 12 + locate(src)

  - syntax: exg x,y
    also: exg.l
    operands: {x: $x, y: $y}
    encoding: 1100 x.reg 1 $kinds y.reg
    effect: x := y; y := x
    cycles: 6
    table: |
      x   y   kinds
      Dn  Dn  01000
      An  An  01001
      Dn  An  10001

  - syntax: swap dst
    also: swap.w
    operands: {dst: Dn}
    encoding: 0100 1000 0100 0 dst.reg
    effect: put(dst, rotl(dst, 16))
    cycles: 4

  - syntax: link.w frame,n
    operands: {frame: An, n: frame16}
    encoding: 0100 1110 0101 0 frame.reg
    effect: push(frame); frame := sp; sp := sp + n
    cycles: 16

  - syntax: unlk frame
    operands: {frame: An}
    encoding: 0100 1110 0101 1 frame.reg
    effect: sp := frame + 4; frame := mem32[frame]
    cycles: 12

  - syntax: movem.$size list,dst
    also: movm.$size
    for: sizes w l
    operands: {list: ascending, dst: controlAlterable}
    encoding: 0100 1000 1 $long dst
    effect: |
      var at = address(dst)
      for i in 0..15:
        if list[i]: mem$width[at] := trunc(register(d0, i)); at := at + $width / 8
    cycles: 8 + multiple(dst) + $width / 4 * popcount(list)

  - syntax: movem.$size list,dst
    also: movm.$size
    for: sizes w l
    operands: {list: descending, dst: downwards (32)}
    encoding: 0100 1000 1 $long 100 dst
    effect: |
      var at = dst
      for i in 0..15:
        if list[i]: at := at - $width / 8; mem$width[at] := trunc(register(d0, 15 - i))
      dst := at
    cycles: 8 + $width / 4 * popcount(list)

  - syntax: movem.$size src,list
    also: movm.$size
    for: sizes w l
    operands: {src: control, list: ascending}
    encoding: 0100 1100 1 $long src, list, src
    effect: |
      var at = address(src)
      for i in 0..15:
        if list[i]: register(d0, i) := sext(mem$width[at]); at := at + $width / 8
    cycles: 12 + multiple(src) + $width / 4 * popcount(list)

  - syntax: movem.$size src,list
    also: movm.$size
    for: sizes w l
    operands: {src: upwards (32), list: ascending}
    encoding: 0100 1100 1 $long 011 src
    effect: |
      var at = src
      for i in 0..15:
        if list[i]: register(d0, i) := sext(mem$width[at]); at := at + $width / 8
      src := at
    cycles: 12 + $width / 4 * popcount(list)

  # A peripheral's bytes lie at every other address.
  - syntax: movep.$size src,dst
    for: sizes w l
    operands: {src: displaced, dst: Dn}
    encoding: 0000 dst.reg 10 $long 001 src.reg
    effect: |
      var value = 0
      for i in 0..$width / 8 - 1: value := value << 8 | zext(mem8[address(src) + 2 * i])
      dst := trunc(value)
    cycles: 16 + 8 * $long

  - syntax: movep.$size src,dst
    for: sizes w l
    operands: {src: Dn, dst: displaced}
    encoding: 0000 src.reg 11 $long 001 dst.reg
    effect: |
      for i in 0..$width / 8 - 1: mem8[address(dst) + 2 * i] := rotl(src, 8 * i + 8)[7:0]
    cycles: 16 + 8 * $long

macros:
  - syntax: exg x,y
    operands: {x: An, y: Dn}
    code: exg {y},{x}

tables:
  moveSizes: |
    size  width  ss
    b     8      01
    w     16     11
    l     32     10
