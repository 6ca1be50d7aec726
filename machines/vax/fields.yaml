# A field of up to 32 bits lies at any distance from a byte in memory, or in a register and perhaps the next.
procedures:
  readRegister(field, position, size, base): |
    if size >u 32 or size != 0 and position >u 31: trap reservedOperand
    field := base >>> position
    if position + zext(size) >u 32: field := field | following(base) << 32 - position
    field := field & ones(size)
  flipRegister(bits, position, size, base): |
    base := base ^ bits << position
    if position + zext(size) >u 32: register(r1, id(base)) := following(base) ^ bits >>> 32 - position

  readMemory(field, position, size, base): |
    if size >u 32: trap reservedOperand
    var bytes = 0[63:0]
    for i in 0..lastByte(position, size): bytes := bytes | zext(mem8[byteOf(position, base) + i]) << 8 * i
    field := (bytes >>> (position & 7))[31:0] & ones(size)
  flipMemory(bits, position, size, base): |
    for i in 0..lastByte(position, size):
      let at = byteOf(position, base) + i
      mem8[at] := mem8[at] ^ (zext(bits, 64) << (position & 7) >>> 8 * i)[7:0]

functions:
  ones(size):               ~(0xffffffff[31:0] << size)
  signed(field, size):      field << 32 - size >> 32 - size
  following(base):          register(r1, id(base))
  byteOf(position, base):   address(base) + (position >> 3)
  lastByte(position, size): select(size == 0, -1, (position & 7) + zext(size) - 1 >> 3)
  trailingZeros(x):         popcount(~x & x - 1)

operands:
  position: read (32)
  size:     read (8)

tables:
  bases: |
    in        base
    Register  register (32)
    Memory    memory (8)
  extensions: |
    z  zero  extended
    .  0     signed(field, size)
    z  1     field

instructions:
  - syntax: ext$(z)v position,size,base,dst
    for: [extensions, bases]
    operands: {base: $base}
    encoding: 1110111 $zero
    effect: var field = 0; read$in(field, position, size, base); put(dst, $extended)
    cycles: 10 + time(position) + time(size) + time(base) + time(dst)

  - syntax: cmp$(z)v position,size,base,src
    for: [extensions, bases]
    operands: {base: $base}
    encoding: 1110110 $zero
    effect: var field = 0; read$in(field, position, size, base); compare($extended, src)
    cycles: 10 + time(position) + time(size) + time(base) + time(src)

  - syntax: insv src,position,size,base
    for: bases
    operands: {base: $base}
    encoding: 0xf0
    effect: var field = 0; read$in(field, position, size, base); flip$in(field ^ src & ones(size), position, size, base)
    cycles: 12 + time(src) + time(position) + time(size) + time(base)

  - syntax: ff$state position,size,base,dst
    for: bases
    operands: {base: $base}
    encoding: $opcode
    effect: |
      var field = 0; read$in(field, position, size, base)
      dst := position + trailingZeros($sought | ~ones(size))
      N := 0; Z := $sought == 0; V := 0; C := 0
    cycles: 12 + time(position) + time(size) + time(base) + time(dst)
    table: |
      state  opcode  sought
      s      0xea    field
      c      0xeb    (field ^ ones(size))

  # Branch on a bit that is set or clear, and then perhaps set or clear it.
  - syntax: bb$on position,base,label
    relaxed: jb$on
    for: bases
    operands: {base: $base}
    encoding: $opcode
    effect: |
      var bit = 0; read$in(bit, position, 1[7:0], base)
      if $flips: flip$in(1[31:0], position, 1[7:0], base)
      if bit == $wanted: pc := label
    cycles: 4 + time(position) + time(base)
    nearer: bb$opposite {position},{base},1f; brw {label}
    far: bb$opposite {position},{base},1f; jmp l`{label}
    table: |
      on  opcode  wanted  flips     opposite
      s   0xe0    1       0         c
      c   0xe1    0       0         s
      ss  0xe2    1       bit == 0  cs
      cs  0xe3    0       bit == 0  ss
      sc  0xe4    1       bit == 1  cc
      cc  0xe5    0       bit == 1  sc

  - syntax: bb$(on)i position,base,label
    for: bases
    operands: {base: $base}
    encoding: $opcode
    effect: |
      var bit = 0; read$in(bit, position, 1[7:0], base)
      if bit == $wanted: pc := label
      else: flip$in(1[31:0], position, 1[7:0], base)
    cycles: 6 + time(position) + time(base)
    table: |
      on  opcode  wanted
      ss  0xe6    1
      cc  0xe7    0
