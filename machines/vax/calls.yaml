# A procedure starts with a word that tells which of r0 to r11 to save, and which overflow traps to enable.
procedures:
  pushRegisters(mask): |
    for i in 1..width(mask):
      if mask[width(mask) - i]: push(register(r0, width(mask) - i))
  popRegisters(mask): |
    for i in 0..width(mask) - 1:
      if mask[i]: let x = mem32[sp]; sp := sp + 4; register(r0, i) := x

  enter(entry, onStack, arguments): |
    let mask = mem16[entry]
    if mask[13:12] != 0: trap reservedOperand
    if onStack: push(arguments)
    let list = select(onStack, sp, arguments)
    let padding = sp[1:0]
    sp := sp & ~3
    pushRegisters(mask[11:0])
    push(next); push(fp); push(ap)
    push(padding ++ onStack[0] ++ 0[0] ++ mask[11:0] ++ (psw & 0xe0))
    push(0)
    fp := sp; ap := list
    setPsw(mask[15] ++ 0[0] ++ mask[14] ++ enables[0] ++ 0[3:0])
    pc := entry + 2

instructions:
  - syntax: calls count,entry
    operands: {count: read, entry: memory (8)}
    encoding: 0xfb
    effect: enter(address(entry), 1, count)
    cycles: 12 + time(count) + locate(entry) + popcount(mem16[address(entry)] & 0xfff)

  - syntax: callg arguments,entry
    operands: {arguments: memory (8), entry: memory (8)}
    encoding: 0xfa
    effect: enter(address(entry), 0, address(arguments))
    cycles: 11 + locate(arguments) + locate(entry) + popcount(mem16[address(entry)] & 0xfff)

  - syntax: ret
    encoding: 0x04
    effect: |
      let saved = mem32[fp + 4]
      if saved[15:8] != 0: trap reservedOperand
      sp := fp + 8
      pop(ap); pop(fp); pop(pc)
      popRegisters(saved[27:16])
      sp := sp + zext(saved[31:30])
      setPsw(saved)
      if saved[29]: sp := sp + 4 + 4 * zext(mem8[sp])
    cycles: 9 + popcount(mem16[fp + 6] & 0xfff)

  - syntax: $(op)r mask
    operands: {mask: read (16)}
    encoding: $opcode
    effect: $(op)Registers(mask[14:0])
    cycles: 3 + time(mask) + popcount(mask)
    table: |
      op    opcode
      push  0xbb
      pop   0xba
