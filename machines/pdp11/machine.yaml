version: 1
name: pdp11
title: DEC PDP-11/45
convention: unix
busBits: 16

layout:
  unitBits: 8
  byteOrder: little
  wordBits: 16
  pointer: {bits: 16, align: 2}
  integers:
    char:      {bits: 8,  align: 1}
    short:     {bits: 16, align: 2}
    int:       {bits: 16, align: 2}
    long:      {bits: 32, align: 2}
    long long: {bits: 64, align: 2}
  floats: {}
  charIsSigned: true
  sizeType: int
  wideCharType: int
  bitFieldTypeAligns: true
  stackAlign: 2
  strictAlign: 2

defines: {__pdp11__: 1}

dialect:
  registerPrefix: "%"
  comment: "#"
  align: power
  wordBits: 16
  codeAlign: 2
  preamble: []
