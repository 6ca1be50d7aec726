version: 1
name: m68k
title: Motorola 68000
convention: linux
features: [short-countdown]
busBits: 24

layout:
  unitBits: 8
  byteOrder: big
  wordBits: 32
  pointer: {bits: 32, align: 2}
  integers:
    char:        {bits: 8,  align: 1}
    short:       {bits: 16, align: 2}
    int:         {bits: 32, align: 2}
    long:        {bits: 32, align: 2}
    long long:   {bits: 64, align: 2}
  floats:
    float:       {bits: 32, align: 2, format: ieee-single}
    double:      {bits: 64, align: 2, format: ieee-double}
    long double: {bits: 64, align: 2, format: ieee-double}
  charIsSigned: true
  sizeType: int
  wideCharType: long
  bitFieldTypeAligns: false
  stackAlign: 2
  strictAlign: 2

defines: {__m68k__: 1, __mc68000__: 1, __mc68000: 1}

dialect:
  registerPrefix: "%"
  comment: "|"
  align: units
  wordBits: 16
  codeAlign: 2
  preamble: []

abbreviations:
  .w: ""
  .s: .b

variants:
  short:
    layout:
      integers: {int: {bits: 16}}
      sizeType: long
    defines: {__MSHORT__: 1}
  "68020":
    features: [m68020]
    busBits: 32
    layout: {strictAlign: 1}
    defines: {__mc68020__: 1, __mc68020: 1}
    object: {flags: 0}
