version: 1
name: vax
title: DEC VAX-11
convention: netbsd
features: [signed-countdown]
busBits: 32

layout:
  unitBits: 8
  byteOrder: little
  wordBits: 32
  pointer: {bits: 32, align: 4}
  integers:
    char:        {bits: 8,  align: 1}
    short:       {bits: 16, align: 2}
    int:         {bits: 32, align: 4}
    long:        {bits: 32, align: 4}
    long long:   {bits: 64, align: 4}
  floats:
    float:       {bits: 32, align: 4, format: vax-f}
    double:      {bits: 64, align: 4, format: vax-d}
    long double: {bits: 64, align: 4, format: vax-d}
  charIsSigned: true
  sizeType: long
  wideCharType: int
  bitFieldTypeAligns: true
  stackAlign: 4
  strictAlign: 1

defines: {__vax__: 1}

dialect:
  registerPrefix: "%"
  comment: "#"
  align: power
  wordBits: 16
  codeAlign: 1
  preamble: []
