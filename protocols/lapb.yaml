name: lapb
description: X.25's link frames, modulo 8, with the headers of its packets
extends: hdlc

constants:
  longest: 4112

length: { shortest: 2 }

# Wireshark does not read LAPB's own link type, 207, which has a byte for the direction. So what is written is its
# "exported PDU", whose prefix names the dissector.
pcap:
  type: 252
  prefix: [0, 12, 0, 4, 0x6c, 0x61, 0x70, 0x62, 0, 0, 0, 0]
  skips: { 207: 1 }

header:
  - address:8
  - choose: kind
    from:
      I: { bits: nr:3 pf ns:3 0, items: [part: packet] }
      RR: nr:3 pf 0001
      RNR: nr:3 pf 0101
      REJ: nr:3 pf 1001
      SABM: 001 pf 1111
      SABME: 011 pf 1111
      DISC: 010 pf 0011
      DM: 000 pf 1111
      UA: 011 pf 0011
      FRMR: 100 pf 0111
      unknown: control:8

parts:
  packet:
    - choose: format
      from:
        modulo8:
          if: remaining >= 3
          bits: q d 01 group:4 channel:8
          items:
            - choose: packet
              from:
                Data: pr:3 more ps:3 0
                ReceiveReady: pr:3 00001
                ReceiveNotReady: pr:3 00101
                Reject: pr:3 01001
                Call: 0x0b calling_digits:4 called_digits:4
                CallAccepted: "0x0f"
                Clear: 0x13 reason:8
                ClearConfirmation: "0x17"
                Interrupt: "0x23"
                InterruptConfirmation: "0x27"
                Reset: 0x1b reason:8
                ResetConfirmation: "0x1f"
                Restart: 0xfb reason:8
                RestartConfirmation: "0xff"
                Diagnostic: 0xf1 reason:8
                Registration: "0xf3"
                RegistrationConfirmation: "0xf7"
                other_packet: type:8
        modulo128:
          if: remaining >= 3
          bits: q d 10 group:4 channel:8
          items:
            - choose: packet
              from:
                LongData: ps:7 0 pr:7 more
                LongReceiveReady: 0x01 pr:7 0
                LongReceiveNotReady: 0x05 pr:7 0
                LongReject: 0x09 pr:7 0
                other_long_packet: type:8
        no_packet:
