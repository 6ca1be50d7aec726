rules:
  - {effect: dst := dst & src, operands: {t: register}, code: "mov {src},{t}; com {t}; bic {t},{dst}"}
  - {effect: r := zext(src), operands: {r: register, src: src (8)}, code: "movb {src},{r}; bic $-256,{r}"}
  - {effect: r := r << src, operands: {r: register}, code: "ash {src},{r}"}
  - {effect: r := r >> -src, operands: {r: register}, code: "ash {src},{r}"}
  - {effect: r := r >> src, operands: {r: register, t: register}, code: "mov {src},{t}; neg {t}; ash {t},{r}"}
  - effect: r := r >>> src
    operands: {r: register, t: register, m: register}
    code: mov {src},{t}; neg {t}; ash {t},{r}; mov $-32768,{m}; ash {t},{m}; asl {m}; bic {m},{r}
  - {effect: r := a * src, operands: {r: register, a: src}, code: "mov {a},%r1; mul {src},%r1; mov %r1,{r}"}
  - effect: r := (sext(a, 32) * sext(src))[31:16]
    operands: {r: register, a: src}
    code: mov {a},%r0; mul {src},%r0; mov %r0,{r}
  - {effect: r := a / src, operands: {r: register, a: src}, code: "mov {a},%r1; sxt %r0; div {src},%r0; mov %r0,{r}"}
