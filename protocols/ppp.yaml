name: ppp
description: PPP's asynchronous framing, as in RFC 1662

constants:
  longest: 1504
  accm: 0xffffffff # a bit for each control character that is escaped

line:
  kind: byte-stuffed
  flag: 0x7e
  escape: 0x7d
  xor: 0x20
  controls: accm

check: { width: 16, polynomial: 0x1021, initial: 0xffff, reflected: true, xor: 0xffff, test: 0x906e }

length: { shortest: 2, longest: longest }

pcap: { type: 9 }

# Either field may have been compressed.
header:
  - choose: address
    from:
      all_stations: 0xff 0x03
      left_out:
  - choose: protocol_size
    from:
      two_octets: protocol:7 protocol=0 protocol:8
      one_octet: protocol:7 protocol=1
      missing:

options:
  fcs32:
    description: The 32-bit FCS
    check: { width: 32, polynomial: 0x04c11db7, initial: 0xffffffff, xor: 0xffffffff, test: 0xcbf43926 }
