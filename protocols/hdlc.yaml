name: hdlc
description: Flags, bit stuffing and the 16-bit FCS around any frame

constants:
  longest: 8192

line:
  kind: bit-stuffed
  flag: "01111110"
  idle: flags

check: { width: 16, polynomial: 0x1021, initial: 0xffff, reflected: true, xor: 0xffff, test: 0x906e }

length: { shortest: 1, longest: longest }

pcap: { type: 104 }

options:
  fcs32:
    description: The 32-bit FCS
    check: { width: 32, polynomial: 0x04c11db7, initial: 0xffffffff, xor: 0xffffffff, test: 0xcbf43926 }
  marking:
    description: Idles with ones
    line: { idle: ones }
