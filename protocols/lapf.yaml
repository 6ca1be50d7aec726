name: lapf
description: Q.922's acknowledged mode, with the procedures of Q.921 and a congestion window
extends: frame-relay

constants:
  longest: 2048
  N201: 260 # the most data in a frame
  k: 7 # the window
  Nw: 5 # the frames that open a small window by one

header:
  - part: address
  - choose: kind
    from:
      I: ns:7 0 nr:7 pf
      RR: 0x01 nr:7 pf
      RNR: 0x05 nr:7 pf
      REJ: 0x09 nr:7 pf
      SABME: 011 pf 1111
      DM: 000 pf 1111
      UI: 000 pf 0011
      DISC: 010 pf 0011
      UA: 011 pf 0011
      FRMR: 100 pf 0111
      XID: { bits: 101 pf 1111, items: [part: identification] }
      cut_short_i: control:7 control=0
      cut_short_s: { if: remaining == 1, bits: control:4=0 control:2 control:2=1 }
      unknown: control:8

# The states are Q.921's 4 to 8, and the letters are the error codes of Q.922's Table V-1. C/R is 0 in a command.
procedure:
  states: [released, establishing, releasing, established, recovering]
  requests: [connect, disconnect, pause, resume]
  signals: [connected, disconnected, error, unit_data]
  queue: { frames: k + 1, bytes: N201 }

  variables:
    connection: { initial: 512, bits: 32 } # the DLCI
    address_form: two_octets
    t200: 1500
    t203: 30000
    N200: 3
    error_code: 0
    vs: 0
    va: 0
    vr: 0
    vk: k # the working window
    clean: 0 # frames acknowledged since it last changed
    calm: 0 # frames to be acknowledged before BECN may close it again
    retries: 0
    peer_busy: 0
    own_busy: 0
    rejecting: 0
    ack_pending: 0
    progress: 0

  timers: { T200: t200, T203: t203 }

  sends: { address: address_form, dlci: connection, cr: 1, nr: vr }

  routines:
    fault(code): error_code = code; signal error
    establish: |
      peer_busy = 0; rejecting = 0; ack_pending = 0; retries = 0
      send SABME(cr = 0, pf = 1)
      stop T203; start T200
      goto establishing
    refuse(code): fault(code); if state >= established { establish }
    # Frames that were outstanding may or may not have arrived, so the queue goes with them.
    begin: |
      if vs != va { release queued }
      vs = 0; va = 0; vr = 0; vk = k; clean = 0; calm = 0; peer_busy = 0; rejecting = 0; ack_pending = 0
      stop T200; start T203
      signal connected
      goto established
    end: release queued; va = vs; stop T200; stop T203; signal disconnected; goto released
    report(response, flag): |
      if own_busy { send RNR(cr = response, pf = flag) } else { send RR(cr = response, pf = flag) }
      ack_pending = 0
    enquire: report(0, 1); stop T203; start T200
    shrink(eighths): |
      vk = vk * eighths >> 3; clean = 0
      if vk == 0 { vk = 1 }
    advance(count): |
      release count
      va = nr
      if calm > count { calm = calm - count } else { calm = 0 }
      if vk < k { clean = clean + count }
      if clean >= vk || (vk < 8 && clean >= Nw) { vk = vk + 1; clean = 0 }
      if becn && !calm { shrink(5); calm = vk }
    # What I and S frames do in both states of multiple frame operation.
    take: |
      if kind != I { peer_busy = kind == RNR }
      if kind == I && !own_busy && ns != vr && !rejecting {
        rejecting = 1; ack_pending = 0
        send REJ(pf = pf && !cr)
      } else {
        if kind == I && !own_busy && ns == vr { vr = (vr + 1) & 127; rejecting = 0; ack_pending = 1; deliver }
        if pf && !cr { report(1, 1) }
      }
      advance((nr - va) & 127)

  rules:
    - { on: frame, if: dlci != connection, do: drop unsupported_dlci }

    # Frame rejection.
    - { on: unknown, do: refuse('L') }
    - { on: [SABME, DISC, UI], if: cr, do: refuse('L') }
    - { on: [UA, DM, FRMR], if: "!cr", do: refuse('L') }
    - { on: [cut_short_i, cut_short_s], do: refuse('N') }
    - { on: [RR, RNR, REJ, SABME, DISC, UA, DM], if: length, do: refuse('N') }
    - { on: [I, UI], if: length > N201, do: refuse('O') }
    - { on: UI, do: deliver; signal unit_data }

    # Set-up and release.
    - { in: [released, established, recovering], on: connect, do: establish }
    - { in: released, on: disconnect, do: signal disconnected }
    - in: [establishing, established, recovering]
      on: disconnect
      do: release queued; retries = 0; send DISC(cr = 0, pf = 1); stop T203; start T200
      to: releasing
    - { in: released, on: SABME, do: send UA(pf = pf); begin }
    - { in: released, on: DISC, do: send DM(pf = pf) }
    - { in: released, on: DM, if: "!pf", do: establish }
    - { in: establishing, on: SABME, do: send UA(pf = pf) }
    - { in: establishing, on: DISC, do: send DM(pf = pf) }
    - { in: establishing, on: UA, if: pf, do: begin }
    - { in: establishing, on: DM, if: pf, do: end }
    - { in: establishing, on: T200, if: retries >= N200, do: fault('G'); end }
    - { in: establishing, on: T200, do: "retries = retries + 1; send SABME(cr = 0, pf = 1); start T200" }
    - { in: releasing, on: SABME, do: send DM(pf = pf) }
    - { in: releasing, on: DISC, do: send UA(pf = pf) }
    - { in: releasing, on: [UA, DM], if: pf, do: end }
    - { in: releasing, on: T200, if: retries >= N200, do: fault('H'); end }
    - { in: releasing, on: T200, do: "retries = retries + 1; send DISC(cr = 0, pf = 1); start T200" }
    - { on: UA, if: pf, do: fault('C') }
    - { on: UA, do: fault('D') }
    - { in: &open [established, recovering], on: SABME, do: send UA(pf = pf); fault('F'); begin }
    - { in: *open, on: DISC, do: send UA(pf = pf); end }
    - { in: *open, on: DM, if: "!pf", do: refuse('E') }
    - { in: established, on: DM, do: fault('B') }
    - { in: recovering, on: DM, do: refuse('B') }
    - { in: *open, on: FRMR, do: refuse('K') }

    # Receiving.
    - { in: *open, on: &numbered [I, RR, RNR, REJ], if: (nr - va) & 127 > (vs - va) & 127, do: refuse('J') }
    - in: established
      on: *numbered
      do: |
        if cr && pf { fault('A') }
        progress = nr != va
        take
        if kind == REJ { vs = va; shrink(2) }
        if kind == RNR {
          stop T203; start T200
        } else if !peer_busy {
          if va == vs { stop T200; start T203 } else if progress { start T200 }
        }
    - in: recovering
      on: *numbered
      if: cr && pf
      do: |
        take
        if kind == I { peer_busy = 0 }
        if vs != va { vs = va; shrink(2) }
        if peer_busy { start T200 } else { stop T200; start T203 }
      to: established
    - { in: recovering, on: *numbered, do: take }

    # Timers, and the user's flow control.
    - { in: established, on: T200, do: retries = 1; enquire, to: recovering }
    - { in: established, on: T203, do: retries = 0; enquire, to: recovering }
    - { in: recovering, on: T200, if: retries >= N200, do: refuse('I') }
    - { in: recovering, on: T200, do: retries = retries + 1; enquire }
    - { on: pause, if: "!own_busy", do: "own_busy = 1; if state >= established { report(1, 0) }" }
    - { on: resume, if: own_busy, do: "own_busy = 0; if state >= established { report(1, 0) }" }

    # Sending.
    - in: established
      on: line_free
      if: "!peer_busy && (vs - va) & 127 < vk && (vs - va) & 127 < queued"
      do: |
        send I(cr = 0, ns = vs) with queue[(vs - va) & 127]
        vs = (vs + 1) & 127; ack_pending = 0
        if !T200 { stop T203; start T200 }
    - { in: *open, on: line_free, if: ack_pending, do: "report(1, 0)" }

  # Three tries in a row fail too often on a line that loses one frame in twenty.
  link:
    stations: [{ set: { N200: 10 }, requests: [connect] }, { set: { N200: 10 } }]
    awaits: connected
