# Each mode is printed in its first spelling. Those with @ are MIT's.
modes:
  Dn:
    register: data
    fields: {mode: 000, reg: r}

  An:
    register: address
    widths: [16, 32]
    fields: {mode: 001, reg: r}

  indirect:
    syntax: [(an), an@, 0(an), "(0,an)"]
    parameters: {an: address}
    address: an
    fields: {mode: 010, reg: an}

  postincrement:
    syntax: [(an)+, an@+]
    parameters: {an: address}
    address: an
    after: an := an + step(an, size)
    fields: {mode: 011, reg: an}

  predecrement:
    syntax: [-(an), an@-]
    parameters: {an: address}
    before: an := an - step(an, size)
    address: an
    fields: {mode: 100, reg: an}

  displaced:
    syntax: [d(an), "(d,an)", an@(d), d.w(an), "(d.w,an)"]
    parameters: {an: address, d: displacement16}
    address: an + sext(d)
    fields: {mode: 101, reg: an}
    extension: d

  indexed:
    for: indices
    syntax: ["d(an,xn.$as)", "d(an,xn$bare)", "(d,an,xn.$as)", "(d,an,xn$bare)", "(an,xn.$as)", "(an,xn$bare)",
             "an@(d,xn:$as)", "an@(xn:$as)"]
    parameters: {an: address, xn: general, d: displacement8}
    address: an + $index + sext(d)
    fields: {mode: 110, reg: an}
    extension: xn $long ??? d

  absoluteWord:
    syntax: [n.w, "n:w", n]
    parameters: {n: displacement16}
    address: sext(n)
    fields: {mode: 111, reg: 000}
    extension: n

  absoluteLong:
    syntax: [n, n.l, "n:l"]
    parameters: {n: absolute}
    address: n
    fields: {mode: 111, reg: 001}
    extension: n

  relative:
    syntax: [target(%pc), "(target,%pc)", "%pc@(target)", target.w(%pc), target]
    parameters:
      target: {range: signed 16, from: word, relocation: R_68K_PC16}
    address: target
    fields: {mode: 111, reg: 010}
    extension: target

  relativeIndexed:
    for: indices
    syntax: ["target(%pc,xn.$as)", "target(%pc,xn$bare)", "(target,%pc,xn.$as)", "(target,%pc,xn$bare)",
             "%pc@(target,xn:$as)"]
    parameters:
      xn: general
      target: {range: signed 8, from: word, relocation: R_68K_PC8}
    address: target + $index
    fields: {mode: 111, reg: 011}
    extension: xn $long ??? target

  immediate:
    syntax: "#n"
    parameters:
      n: {range: any $width, relocation: R_68K_$width}
    value: n
    fields: {mode: 111, reg: 100}
    extension: $words
    table: |
      width  words
      8      n[15:0]
      16     n
      32     n

  # Constants that only a few instructions take.
  quick:     {syntax: "#n", parameters: {n: 1..8}, value: n}
  small:     {syntax: "#n", parameters: {n: signed 8}, value: sext(n)}
  vector:    {syntax: "#n", parameters: {n: 0..15}, value: n}
  bitNumber: {syntax: "#n", parameters: {n: unsigned 8}, value: zext(n), extension: "???????? n"}
  frame16:   {syntax: "#n", parameters: {n: signed 16}, value: sext(n), extension: n}

  # A branch counts from the end of its first word. A byte of 0 says that a word follows.
  label8:
    parameters:
      target: {range: signed 8, except: 0, from: instruction, bias: 2, relocation: R_68K_PC8}
    value: target

  label16:
    parameters:
      target: {range: signed 16, from: word, relocation: R_68K_PC16}
    value: target
    extension: target

  # For movem, which steps its address register itself.
  upwards:    {syntax: [(r)+, r@+], register: address}
  downwards:  {syntax: [-(r), r@-], register: address}
  ascending:  {syntax: [mask, "#mask"], widths: [16], parameters: {mask: list d0..sp}, value: mask, extension: mask}
  descending: {syntax: [mask, "#mask"], widths: [16], parameters: {mask: list sp..d0}, value: mask, extension: mask}

# The manual's categories of effective address.
operands:
  controlAlterable: indirect | displaced | indexed | absoluteWord | absoluteLong | since68020
  memoryAlterable:  controlAlterable | postincrement | predecrement
  dataAlterable:    Dn | memoryAlterable
  control:          controlAlterable | relative | relativeIndexed | relativeScaled | relativeFar
  data:             dataAlterable | control | immediate
  all:              data | An

constants:
  displacement8:  {range: signed 8,  relocation: R_68K_8}
  displacement16: {range: signed 16, relocation: R_68K_16}
  absolute:       {range: any 32,    relocation: R_68K_32}

functions:
  # The stack pointer stays even.
  step(an, size): select(size == 1 and id(an) == id(sp), 2, size)

tables:
  sizes: |
    size  width  ss  long
    b     8      00  0
    w     16     01  0
    l     32     10  1
  indices: |
    as  long  bare  index
    w   0     .w    sext(xn[15:0])
    l   1     .     xn
