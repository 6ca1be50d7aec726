# An operand is a specifier byte, of a mode and a register, and then any displacement or constant.
modes:
  literal:
    syntax: [$n, s`$n]
    parameters: {n: unsigned 6}
    value: zext(n)
    extension: 00 n

  indexed:
    over: unindexed
    syntax: base[x]
    parameters: {x: general}
    address: base + x * size
    extension: 0x4 x, base

  register:
    register: $class
    extension: 0x5 r
    table: |
      width  class
      8      general
      16     general
      32     general
      64     pair

  deferred:
    syntax: (r)
    parameters: {r: general}
    address: r
    extension: 0x6 r

  autodecrement:
    syntax: -(r)
    parameters: {r: general}
    before: r := r - size
    address: r
    extension: 0x7 r

  autoincrement:
    syntax: (r)+
    parameters: {r: general}
    address: r
    after: r := r + size
    extension: 0x8 r

  autoincrementDeferred:
    syntax: "*(r)+"
    parameters: {r: general}
    address: mem[r]
    after: r := r + 4
    extension: 0x9 r

  displaced:
    for: displacements
    syntax: [d(r), $letter`d(r)]
    parameters: {r: general, d: $constant}
    address: r + sext(d)
    extension: 1 $length 0 r, d

  displacedDeferred:
    for: displacements
    syntax: ["*d(r)", "*$letter`d(r)", "*(r)"]
    parameters: {r: general, d: $constant}
    address: mem[r + sext(d)]
    extension: 1 $length 1 r, d

  # With the program counter for their register, those modes become these.
  relative:
    for: displacements
    syntax: [target, $letter`target]
    parameters: {target: $distance}
    address: target
    extension: 1 $length 0 0xf, target

  relativeDeferred:
    for: displacements
    syntax: ["*target", "*$letter`target"]
    parameters: {target: $distance}
    address: mem[target]
    extension: 1 $length 1 0xf, target

  # GNU as cuts the address in *$n to the size of the operand, so that spelling is never printed.
  absolute:
    syntax: [n, "*$n"]
    parameters: {n: long}
    address: n
    extension: 0x9f, n

  immediate:
    syntax: $n
    widths: [8, 16, 32]
    parameters:
      n: {range: any $width, relocation: R_VAX_$width}
    value: n
    extension: 0x8f, n

  quadImmediate:
    syntax: $low
    widths: [64]
    number: integer
    parameters: {low: any 32, high: any 32}
    value: high ++ low
    extension: 0x8f, low, high

  # Three bits of exponent and three of fraction, for numbers from 0.5 to 120.
  floatLiteral:
    syntax: $n
    number: float
    parameters: {n: unsigned 6}
    value: 0x4000 | zext(n) << 4
    extension: 00 n

  floatImmediate:
    syntax: $n
    widths: [32]
    number: float
    parameters: {n: any 32}
    value: n
    extension: 0x8f, n

  doubleImmediate:
    syntax: $low
    widths: [64]
    number: float
    parameters: {low: any 32, high: any 32}
    value: high ++ low
    extension: 0x8f, low, high

  # A branch's displacement has no specifier.
  label8:  {widths: [32], parameters: {target: byteDistance}, value: target, extension: target}
  label16: {widths: [32], parameters: {target: wordDistance}, value: target, extension: target}

operands:
  unindexed: deferred | autodecrement | autoincrement | autoincrementDeferred | displaced | displacedDeferred
    | relative | relativeDeferred | absolute
  memory:    unindexed | indexed
  write:     register | memory
  read:      literal | write | immediate | quadImmediate
  readFloat: floatLiteral | write | floatImmediate | doubleImmediate
  src:       read
  dst:       write
  label:     label8

constants:
  byte:         {range: signed 8,  relocation: R_VAX_8}
  word:         {range: signed 16, relocation: R_VAX_16}
  long:         {range: any 32,    relocation: R_VAX_32}
  byteDistance: {range: signed 8,  relocation: R_VAX_PC8,  from: word, bias: 1}
  wordDistance: {range: signed 16, relocation: R_VAX_PC16, from: word, bias: 2}
  longDistance: {range: signed 32, relocation: R_VAX_PC32, from: word, bias: 4}

tables:
  displacements: |
    letter  length  constant  distance
    b       01      byte      byteDistance
    w       10      word      wordDistance
    l       11      long      longDistance
