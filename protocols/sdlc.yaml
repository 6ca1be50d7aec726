name: sdlc
description: IBM's SDLC, with a primary that polls a secondary
extends: hdlc

constants:
  longest: 4096
  window: 7
  most_data: 256

length: { shortest: 2 }

pcap: { type: 268 }

header:
  - address:8
  - choose: kind
    from:
      I: nr:3 pf ns:3 0
      RR: nr:3 pf 0001
      RNR: nr:3 pf 0101
      REJ: nr:3 pf 1001
      UI: 000 pf 0011
      SNRM: 100 pf 0011
      DISC: 010 pf 0011 # from a secondary, RD
      UP: 001 pf 0011
      SIM: 000 pf 0111 # from a secondary, RIM
      XID: 101 pf 1111
      TEST: 111 pf 0011
      CFGR: 110 pf 0111
      UA: 011 pf 0011
      FRMR: 100 pf 0111
      DM: 000 pf 1111
      BCN: 111 pf 1111
      unknown: control:8

# Normal response mode. The stations take turns, and the poll or final bit ends a turn. At the start of its turn a
# station sends again whatever has not been acknowledged. Only the primary has a timer.
procedure:
  states: [disconnected, probing, connecting, disconnecting, listening, talking]
  requests: [connect, disconnect, pause, resume]
  signals: [connected, ended, failed]
  queue: { frames: window + 1, bytes: most_data }

  variables:
    primary: 0 # the request connect makes a station the primary
    secondary: 1 # the secondary's address
    wait: 1000
    most_retries: 10
    retries: 0
    vs: 0
    va: 0
    vr: 0
    heard: 0 # I frames in the other's turn
    own_busy: 0
    peer_busy: 0
    closing: 0

  timers: { reply: wait }

  sends: { address: secondary, pf: 1, nr: vr }

  routines:
    listen: |
      heard = 0
      if primary { start reply }
      goto listening
    report: if own_busy { send RNR } else { send RR }
    reset: |
      release (vs - va) & 7
      vs = 0; va = 0; vr = 0; retries = 0; peer_busy = 0
      signal connected
    set_mode: send SNRM; start reply; goto connecting
    take_turn: stop reply; retries = 0; vs = va; goto talking

  rules:
    - { on: frame, if: address != secondary }
    - { on: pause, do: own_busy = 1 }
    - { on: resume, do: own_busy = 0 }
    - { in: disconnected, on: connect, do: primary = 1; retries = 0; closing = 0; send RR; start reply, to: probing }
    - { on: disconnect, do: closing = primary }

    # The secondary's modes.
    - { on: SNRM, if: "!primary", do: reset; send UA; listen }
    - { in: disconnected, on: frame, if: "!primary && pf", do: send DM }
    - { on: DISC, if: "!primary", do: send UA; signal ended, to: disconnected }

    # The primary's.
    - { in: probing, on: frame, if: pf, do: retries = 0; set_mode }
    - { in: connecting, on: UA, do: stop reply; reset, to: talking }
    - { in: disconnecting, on: [UA, DM], do: stop reply; signal ended, to: disconnected }
    - { in: listening, on: [DM, FRMR], if: primary, do: signal failed; set_mode }
    - { on: reply, if: retries == most_retries, do: signal failed; signal ended, to: disconnected }
    - on: reply
      do: |
        retries = retries + 1; heard = 0; start reply
        if state == connecting { send SNRM } else if state == disconnecting { send DISC } else { report }

    # The other's turn. An N(R) for frames that were never sent ends the connection.
    - in: listening
      on: [I, RR, RNR, REJ]
      if: (nr - va) & 7 > (vs - va) & 7
      do: signal failed; if primary { set_mode } else { goto disconnected }
    - in: listening
      on: [I, RR, RNR, REJ]
      do: |
        release (nr - va) & 7
        va = nr
        peer_busy = kind == RNR
        if kind == I { heard = heard + 1 }
        if kind == I && ns == vr && !own_busy { vr = (vr + 1) & 7; deliver }
        if pf || (primary && heard == window) { take_turn } else if primary { start reply }

    # This station's turn. A secondary whose window is full just stops, and the primary knows it by the count.
    - { in: talking, on: line_free, if: closing && !queued, do: send DISC; start reply, to: disconnecting }
    - { in: talking, on: line_free, if: own_busy || peer_busy || (vs - va) & 7 >= queued, do: report; listen }
    - in: talking
      on: line_free
      do: |
        if ((vs - va) & 7) + 1 == queued || (primary && ((vs - va) & 7) + 1 == window) {
          send I(ns = vs) with queue[(vs - va) & 7]
          listen
        } else {
          send I(ns = vs, pf = 0) with queue[(vs - va) & 7]
          if ((vs - va) & 7) + 1 == window { listen }
        }
        vs = (vs + 1) & 7

  link:
    stations: [{ requests: [connect] }, {}]
    awaits: connected
