name: O0
steps:
  - parse-c
  - pass: inline
    options: { onlyAlways: true }
  - remove-unused
  - ssa
  - include: ./legalise.yaml
  - include: ./quick-back-end.yaml
