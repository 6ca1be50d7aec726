version: 1
name: mips
title: MIPS I (R3000)
features: [pipelined, fpu]
convention: o32
busBits: 32

layout:
  unitBits: 8
  byteOrder: big
  wordBits: 32
  pointer: {bits: 32, align: 4}
  integers:
    char:        {bits: 8,  align: 1}
    short:       {bits: 16, align: 2}
    int:         {bits: 32, align: 4}
    long:        {bits: 32, align: 4}
    long long:   {bits: 64, align: 8}
  floats:
    float:       {bits: 32, align: 4, format: ieee-single}
    double:      {bits: 64, align: 8, format: ieee-double}
    long double: {bits: 64, align: 8, format: ieee-double}
  charIsSigned: true
  sizeType: int
  wideCharType: int
  bitFieldTypeAligns: true
  stackAlign: 8
  strictAlign: 4

defines:
  __mips__: 1
  __mips: 1
  _mips: 1
  __R3000__: 1
  __MIPSEB__: 1
  __MIPSEB: 1
  _MIPSEB: 1
  _ABIO32: 1
  _MIPS_SIM: _ABIO32
  _MIPS_SZINT: 32
  _MIPS_SZLONG: 32
  _MIPS_SZPTR: 32
  __mips_fpr: 32
  __mips_hard_float: 1

dialect:
  registerPrefix: $
  comment: "#"
  align: power
  wordBits: 32
  alignsData: true
  codeAlign: 4
  preamble: [.set noreorder, .set noat]

variants:
  el:
    name: mipsel
    layout: {byteOrder: little}
    defines: {__MIPSEB__: null, __MIPSEB: null, _MIPSEB: null, __MIPSEL__: 1, __MIPSEL: 1, _MIPSEL: 1}
  soft-float:
    without: [fpu]
    defines: {__mips_hard_float: null, __mips_soft_float: 1}
