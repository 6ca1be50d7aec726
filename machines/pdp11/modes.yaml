# An operand is six bits, of a mode and a register, and perhaps a word after the instruction.
modes:
  register:
    register: general
    fields: {mode: 000, reg: r}

  deferred:
    syntax: [(r), "*r"]
    parameters: {r: general}
    address: r
    fields: {mode: 001, reg: r}

  autoincrement:
    syntax: (r)+
    parameters: {r: general}
    address: r
    after: r := r + step(r, size)
    fields: {mode: 010, reg: r}

  autoincrementDeferred:
    syntax: "*(r)+"
    parameters: {r: general}
    address: mem[r]
    after: r := r + 2
    fields: {mode: 011, reg: r}

  autodecrement:
    syntax: -(r)
    parameters: {r: general}
    before: r := r - step(r, size)
    address: r
    fields: {mode: 100, reg: r}

  autodecrementDeferred:
    syntax: "*-(r)"
    parameters: {r: general}
    before: r := r - 2
    address: mem[r]
    fields: {mode: 101, reg: r}

  indexed:
    syntax: x(r)
    parameters: {r: general, x: word}
    address: r + x
    fields: {mode: 110, reg: r}
    extension: x

  indexedDeferred:
    syntax: ["*x(r)", "*(r)"]
    parameters: {r: general, x: word}
    address: mem[r + x]
    fields: {mode: 111, reg: r}
    extension: x

  # With the program counter for their register, four of those become these.
  immediate:
    syntax: $n
    parameters:
      n: {range: any $width, relocation: R_PDP11_$width}
    value: n
    fields: {mode: 010, reg: 111}
    extension: n[15:0]

  absolute:
    syntax: "*$n"
    parameters: {n: word}
    address: n
    fields: {mode: 011, reg: 111}
    extension: n

  relative:
    parameters: {target: distance}
    address: target
    fields: {mode: 110, reg: 111}
    extension: target

  relativeDeferred:
    syntax: "*target"
    parameters: {target: distance}
    address: mem[target]
    fields: {mode: 111, reg: 111}
    extension: target

  # A branch counts words from its own end.
  label:
    parameters:
      target: {range: signed 9, bits: 16, multipleOf: 2, from: instruction, bias: 2, relocation: R_PDP11_PC9}
    value: target
    fields: {offset: "target[8:1]"}

operands:
  memory: deferred | autoincrement | autoincrementDeferred | autodecrement | autodecrementDeferred | indexed
    | indexedDeferred | relative | relativeDeferred | absolute
  dst: register | memory
  src: dst | immediate

constants:
  word:     {range: any 16, relocation: R_PDP11_16}
  distance: {range: any 16, relocation: R_PDP11_PC16, from: word, bias: 2}

functions:
  # The stack pointer stays even.
  step(r, size): select(id(r) == id(sp), 2, size)
