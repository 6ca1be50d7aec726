# What the compiler needs, no one instruction does, and `passloom derive` does not find.
rules:
  # A logical shift to the right takes the field that is left.
  - effect: dst := base >>> $n
    for: {n: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
              30, 31]}
    operands: {base: register}
    code: extzv $$n,$32-$n,{base},{dst}
  # A position past 31 would trap, where the IR allows any result.
  - effect: dst := base >>> (count & 31)
    operands: {base: register, count: read, at: register, left: register}
    code: bicl3 $-32,{count},{at}; subl3 {at},$32,{left}; extzv {at},{left},{base},{dst}

  - effect: dst := src * $factor
    operands: {src: register}
    code: mova$t ({src})[{src}],{dst}
    table: |
      factor  t
      3       w
      5       l
      9       q

  - role: dispatch
    operands: {index: register, least: any 32, span: 0..32767}
    code: casel {index},${least},${span}

  - role: call
    effect: pc := address(entry)
    operands: {count: 0..255, entry: memory (8)}
    code: calls ${count},{entry}
  - {role: return, code: ret}

  # Subroutines, which do without the frame that `calls` builds.
  - {role: nearCall, operands: {target: label16}, code: "bsbw {target}"}
  - {role: nearJump, operands: {target: label16}, code: "brw {target}"}
  - {role: nearReturn, code: rsb}
  - {role: save, operands: {r: register}, code: "pushl {r}"}
  - {role: save, operands: {mask: 0..32767}, code: "pushr ${mask}"}
  - {role: restore, operands: {r: register}, code: "movl (%sp)+,{r}"}
  - {role: restore, operands: {mask: 0..32767}, code: "popr ${mask}"}
