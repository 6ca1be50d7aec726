name: frame-relay
description: The core of Q.922, with its addresses, congestion bits, XID and CLLM
extends: hdlc

constants:
  longest: 4096
  lowest_dlci: 0
  highest_dlci: 0x7fffff

pcap: { type: 107 }

header:
  - part: address
  - choose: kind
    from:
      UI: 000 pf 0011
      XID: { bits: 101 pf 1111, items: [part: identification] }
      other:

parts:
  # The last bit of each octet says whether the address ends there. The bit before it says that the last octet holds
  # control, and no more of the DLCI.
  address:
    - choose: address
      from:
        two_octets: dlci:6 cr 0  dlci:4 fecn becn de 1
        three_octets: dlci:6 cr 0  dlci:4 fecn becn de 0  dlci:6 0 1
        three_with_control: dlci:6 cr 0  dlci:4 fecn becn de 0  core:6 1 1
        four_octets: dlci:6 cr 0  dlci:4 fecn becn de 0  dlci:7 0  dlci:6 0 1
        four_with_control: dlci:6 cr 0  dlci:4 fecn becn de 0  dlci:7 0  core:6 1 1
        one_octet: { bits: _:7 1, items: [{ require: 0, otherwise: one_octet_address }] }
    - { require: remaining >= 1, otherwise: too_short }
    - { require: dlci >= lowest_dlci && dlci <= highest_dlci, otherwise: unsupported_dlci }

  identification:
    - choose: group
      from:
        negotiation:
          bits: 0x82 0x80 group_length:16
          items:
            - tags: { 5: send_size:16, 6: receive_size:16, 7: 0 window:7, 9: tenths:8 }
        CLLM:
          bits: 0x82 0x0f group_length:16
          items:
            - tags:
                0: parameter_set:32
                2: reason:8
                3: { repeat: congested:6 _:2 congested:4 _:4, count: congested_count, most: 120 }
        no_group:
