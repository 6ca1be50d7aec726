# The calling sequence. All else that the machine lacks is derived: see `passloom derive`.
rules:
  - role: call
    effect: pc := address(target)
    operands: {target: memory}
    code: jsr %pc,{target}
  - role: tailCall
    effect: pc := address(target)
    operands: {target: memory}
    code: jmp {target}
  - {role: return, code: rts %pc}
  - {role: save, operands: {r: register}, code: "mov {r},-(%sp)"}
  - {role: restore, operands: {r: register}, code: "mov (%sp)+,{r}"}
