# The instructions that Dold, von Henke, Pfeifer and Ruess's printed rules use, of Tanenbaum's stack machine.
# Their stack lies apart from memory. Here it is one register of eight words, with the top word lowest.
name: stack
title: A stack machine for intermediate code
convention: none
busBits: 16
layout:
  unitBits: 8
  byteOrder: little
  wordBits: 16
  pointer: {bits: 16, align: 2}
  integers: {char: {bits: 8, align: 1}, int: {bits: 16, align: 2}}
  floats: {}
  charIsSigned: true
  sizeType: int
  wideCharType: int
  bitFieldTypeAligns: true
  stackAlign: 2
  strictAlign: 2
dialect: {registerPrefix: "%", comment: "!", align: units, wordBits: 16, codeAlign: 1, preamble: []}
object: {machine: 0, flags: 0, addends: explicit, baseAddress: 256, pageSize: 256, entry: start}
system: {trap: {name: monitor}, stackPointer: spare, result: spare, calls: {exit: 1}}

cycles: 1

registers:
  - {names: stack, bits: 128}
  - {names: spare, bits: 16}

modes:
  word:     {parameters: {n: any 16}, value: n, extension: n}
  location: {parameters: {n: {range: unsigned 16, multipleOf: 2}}, value: n, extension: n}
operands:
  constant: word
  label:    word
  at:       location
  size:     location

functions:
  top:    stack[15:0]
  second: stack[31:16]
procedures:
  push(x):   stack := stack[111:0] ++ x
  drop():    stack := stack >>> 16
  unary(x):  let r = x; drop(); push(r)
  binary(x): let r = x; drop(); drop(); push(r)

instructions:
  - syntax: $op
    encoding: $code
    effect: $effect
    table: |
      op   code  effect
      add  0x01  binary(second + top)
      sub  0x02  binary(second - top)
      mul  0x03  binary(second * top)
      shl  0x04  binary(second << top)
      neg  0x05  unary(-top)
      inc  0x06  unary(top + 1)
      tlt  0x07  unary(zext(top < 0, 16))
      dup  0x08  push(top)

  - syntax: $op $operand
    encoding: $code
    effect: $effect
    table: |
      op   operand   code  effect
      loc  constant  0x10  push(constant)
      lav  at        0x11  push(at)
      lov  at        0x12  push(mem16[at])
      ldv  at        0x13  push(mem16[at]); push(mem16[at + 2])
      stv  at        0x14  mem16[at] := top; drop()
      sdv  at        0x15  mem16[at + 2] := top; mem16[at] := second; drop(); drop()

  - syntax: loi size
    encoding: 0x20
    effect: |
      let base = top
      drop()
      for i in 1..size >>> 1: push(mem16[base + 2 * i - 2])

  # It moves the last word first.
  - syntax: blm size
    encoding: 0x21
    effect: |
      for i in 1..size >>> 1: mem16[top + size - 2 * i] := mem16[second + size - 2 * i]
      drop(); drop()

  - syntax: $op label
    encoding: $code
    effect: |
      if $condition: pc := label
      $pops
    table: |
      op   code  condition      pops
      beq  0x30  second == top  drop(); drop()
      zeq  0x31  top == 0       drop()
      zge  0x32  top >= 0       drop()

  # Not the paper's. At the head of both sides of a rule, it states the precondition that the top is not this address.
  - syntax: differs at
    encoding: 0x40
    effect: if top == at then trap inadmissible

conventions:
  none:
    stackPointer: spare
    framePointer: spare
    allocatable: [spare]
    preserved: []
    slot: 2
    stack: store
    arguments: {lists: {}, rules: []}
    results: {lists: {}, rules: []}
    resultAddress: {}
