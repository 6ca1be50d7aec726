name: sla
description: Taft's Synchronous Line Transport Protocol, which carries Pups between gateways

constants:
  longest: 556 # a type word and the longest Pup
  hosts: 16
  max_hops: 15
  unreachable: 255

line:
  kind: synchronous
  sync: 0o026
  syncs: 2
  idle: 0xff
  escape: 0o020
  start: 0o002
  ends: [0o203]

check: { width: 16, polynomial: 0x8005, reflected: true, test: 0xbb3d }

length: { shortest: 0, longest: longest }

header:
  - choose: kind
    from:
      Pup:
        bits: "0x0200"
        items:
          - choose: pup
            from:
              whole: >-
                pup_length:16 transport:8 pup_type:8 identifier:32
                to_net:8 to_host:8 to_socket:32 from_net:8 from_host:8 from_socket:32
              opaque:
      Routing:
        bits: 0x0201 source:16 entries:16
        items:
          - { repeat: hops:8 via:8, count: listed, most: hosts }
      other:

# A gateway is a node with a station for each line. To forward a Pup to host h, it queues the Pup on the line numbered
# routes[2 * h - 1], unless routes[2 * h - 2] is 255.
procedure:
  states: [down, up, looped_back]
  requests: [attach]
  signals: [line_up, line_down]
  queue: { frames: 4, bytes: longest - 2 }

  shared:
    host: 1
    routes: { bytes: 2 * hosts, initial: unreachable } # a hop count and a line for each host, from 1

  variables:
    line: 0

  timers: { announce: 5000, silence: 20000 }

  routines:
    purge: for h below hosts { if routes[2 * h + 1] == line { routes[2 * h] = unreachable } }
    learn: |
      for h below listed {
        if h < entries && routes[2 * h] > hops[h] {
          routes[2 * h + 1] = line
          if hops[h] < max_hops { routes[2 * h] = hops[h] + 1 } else { routes[2 * h] = unreachable }
        }
      }

  rules:
    - on: [attach, announce]
      do: |
        routes[2 * host - 2] = 0
        send Routing(source = host, entries = hosts) with routes
        start announce
    - { on: Routing, if: source == host, do: start silence; purge, to: looped_back }
    - { on: Routing, do: "start silence; purge; learn; if state != up { signal line_up }", to: up }
    - { on: silence, do: purge; signal line_down, to: down }
    - { on: Pup, do: deliver from 2 }
    - { in: up, on: line_free, if: queued, do: "send opaque with queue[0]; release 1" }

  link:
    stations: [{ set: { host: 1 }, requests: [attach] }, { set: { host: 2 }, requests: [attach] }]
    awaits: line_up
    reliable: false
