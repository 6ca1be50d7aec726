name: bisync
description: IBM's BISYNC in ASCII; a frame is the transparent text of a block

constants:
  longest: 2048
  SOH: 0x01
  STX: 0x02
  ETX: 0x03
  ENQ: 0x05
  DLE: 0x10
  SYN: 0x16
  ETB: 0x17

line:
  kind: synchronous
  sync: SYN
  syncs: 2
  idle: 0xff
  escape: DLE
  start: STX
  ends: [ETX, ETB]
  abort: ENQ

check: { width: 16, polynomial: 0x8005, reflected: true, test: 0xbb3d }

length: { shortest: 0, longest: longest }

options:
  polling:
    description: A frame is a whole message with its control characters, and a primary polls and selects

    constants:
      longest: 520
      most_data: 256
      most_stations: 32

    line:
      messages: { texts: [SOH, STX], controls: [0x04, ENQ, 0x15] }

    length: { shortest: 1 }

    header:
      - choose: kind
        from:
          Transparent: { bits: 0x10 0x02, items: [trailer: end:8] }
          Text: { bits: "0x02", items: [trailer: end:8] }
          Heading: { bits: "0x01", items: [trailer: end:8] }
          ACK: 0x10 0011000 parity
          NAK: "0x15"
          EOT: "0x04"
          Enquiry: "0x05"
          Call: { if: remaining == 2, bits: called:8 0x05 }
          other: 0x10 code:8

    # A call is a poll, or after EOT a selection. Blocks have no numbers: the receiver alternates ACK0 and ACK1, and the
    # sender repeats a block only once it has learnt that the alternation has not moved on. So that this holds across a
    # lost reply, the alternation runs on from one turn to the next. Only the primary has a timer.
    procedure:
      states: [waiting, polled, selected, choosing, polling, selecting, sending]
      requests: [control]
      signals: [started]
      queue: { frames: 4, bytes: most_data }

      variables:
        address: "'B'" # a secondary's own; for the primary, the first that it polls
        stations: 1 # how many addresses the primary polls
        destination: "'B'" # where the primary's data goes; change it only while the queue is empty
        current: 0 # the station whose turn it is, counting from address
        next: 0
        transparent: 1
        wait: 3000
        outstanding: 0 # a block has been sent, and its fate is not known
        was_poll: 0
        after_eot: 0
        is_last: 0
        inward: { bytes: most_stations, initial: 1 } # the parity of the last ACK for a block from each secondary
        outward: { bytes: most_stations } # and for a block to it

      timers: { reply: wait }

      routines:
        send_block(ending): |
          outstanding = 1; is_last = ending == ETX
          if transparent { send Transparent(end = ending) with queue[0] } else { send Text(end = ending) with queue[0] }
        answer_poll: |
          if queued > 1 { send_block(ETB) } else if queued { send_block(ETX) } else { send EOT }
          goto polled
        choose_next: stop reply; goto choosing

      rules:
        - { in: waiting, on: control, do: signal started, to: choosing }

        # A secondary.
        - { in: &secondary [waiting, polled, selected], on: EOT, do: after_eot = 1, to: waiting }
        - { in: *secondary, on: Call, if: called != address, do: after_eot = 0, to: waiting }
        - in: *secondary
          on: Call
          do: |
            signal started
            if after_eot {
              send ACK(parity = outward[0]); goto selected
            } else if outstanding {
              send Enquiry; is_last = 0; goto polled
            } else {
              answer_poll
            }
            after_eot = 0
        - in: polled
          on: ACK
          if: outstanding && parity != inward[0]
          do: |
            inward[0] = parity; outstanding = 0
            release 1
            if is_last { goto waiting } else { answer_poll }
        - { in: polled, on: [ACK, NAK], if: outstanding, do: answer_poll }
        - in: selected
          on: [Transparent, Text]
          do: |
            outward[0] = !outward[0]
            deliver
            send ACK(parity = outward[0])
            if end == ETX { goto waiting }
        - { in: selected, on: dropped, if: cause == bad_check, do: send NAK }

        # The primary. Each selection takes one block, and a poll follows it.
        - in: choosing
          on: line_free
          if: queued && was_poll
          do: was_poll = 0; current = destination - address; send EOT; send Call(called = destination); start reply
          to: selecting
        - in: choosing
          on: line_free
          do: |
            was_poll = 1; current = next; next = (next + 1) % stations
            send Call(called = address + current); start reply
          to: polling
        - in: polling
          on: [Transparent, Text]
          do: |
            inward[current] = !inward[current]
            deliver
            send ACK(parity = inward[current])
            if end == ETX { choose_next } else { start reply }
        - { in: polling, on: Enquiry, do: "send ACK(parity = inward[current]); start reply" }
        - { in: polling, on: dropped, if: cause == bad_check, do: send NAK; start reply }
        - in: [selecting, sending]
          on: ACK
          if: outstanding && parity != outward[current]
          do: outward[current] = parity; outstanding = 0; release 1; choose_next
        - { in: selecting, on: ACK, do: send_block(ETX); start reply, to: sending }
        - { in: sending, on: NAK, do: send_block(ETX); start reply }
        - { in: [polling, selecting, sending], on: [EOT, ACK, reply], do: choose_next }

      link:
        stations: [{ requests: [control] }, {}]
        awaits: started
