version: 1
name: d0
title: Xerox D0 microcode
features: [microcoded, small-store, long-routines]
convention: d0
busBits: 16

# A long keeps its low word first, and is aligned so that one reference moves it.
layout:
  unitBits: 16
  byteOrder: little
  wordBits: 16
  pointer: {bits: 16, align: 1}
  integers:
    char:  {bits: 16, align: 1}
    short: {bits: 16, align: 1}
    int:   {bits: 16, align: 1}
    long:  {bits: 32, align: 2}
  floats: {}
  charIsSigned: true
  sizeType: int
  wideCharType: int
  bitFieldTypeAligns: true
  stackAlign: 4
  strictAlign: 1

defines:
  __d0__: 1
  __STDC_NO_THREADS__: 1

# This is only for printed machine code. The output is D0Lang, which targets-d0 writes.
dialect: {registerPrefix: "", comment: ";", align: units, wordBits: 16, codeAlign: 1, preamble: []}

variants:
  # A routine that is entered by CALL cannot give way to other tasks, so here none may run for long.
  task:
    features: [tasking]
    without: [long-routines]
    defines: {__d0_task__: 1}

# The D0 has no ELF objects and no system calls. The placer fills in addresses, and a device stands for the system.
object: {machine: 0xd0d0, flags: 0, addends: explicit, baseAddress: 0o20, pageSize: 256, entry: _start}
system: {trap: {name: none}, stackPointer: SPtr, result: R0, calls: {}}
relocations:
  address: {number: 1, units: 1}
modifiers:
  high: x & 0xff00
  low: x & 0x00ff
