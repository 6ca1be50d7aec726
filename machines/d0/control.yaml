instructions:
  - {syntax: "if.eq x,y,target", effect: if x == y then pc := target, cycles: 2 + load(y)}
  - {syntax: "if.ne x,y,target", effect: if x != y then pc := target, cycles: 2 + load(y)}
  - {syntax: "if.$cc x,y,target", for: orders, effect: if x $relation y then pc := target, cycles: 2 + $bias + load(y)}

  - {syntax: goto target, effect: pc := target, cycles: 1}
  - {syntax: goto.computed x, effect: pc := x, cycles: 4}
  - {syntax: goto.table cell, operands: {cell: entry}, effect: pc := cell, cycles: 6}
  - {syntax: "dispatch x,target", effect: "pc := mem[target + x]", cycles: 2}

  # The hardware keeps one return address, so a call puts its own in Link, and comes back by the computed jump.
  - {syntax: call target, effect: Link := next; pc := target, cycles: 2}
  - {syntax: call.computed x, effect: Link := next; pc := x, cycles: 4}
  - {syntax: return, effect: pc := Link, cycles: 2}
  # CALL and RETURN themselves, for routines that call nothing.
  - {syntax: call.leaf target, effect: TPC := next; pc := target, cycles: 1}
  - {syntax: return.leaf, effect: pc := TPC, cycles: 1}

rules:
  - {role: call, effect: pc := target, code: "call {target}"}
  - {role: call, effect: pc := x, code: "call.computed {x}"}
  - {role: tailCall, effect: pc := target, code: "goto {target}"}
  - {role: tailCall, effect: pc := x, code: "goto.computed {x}"}
  - {role: return, code: return}
