name: O1
steps:
  - parse-c
  - pass: inline
    options: { onlyAlways: true }
  - remove-unused
  - ssa
  - sccp
  - gvn
  - include: ./counted-loops.yaml
  - include: ./legalise.yaml
  - gvn
  - dce
  - place-steps
  - dce
  - include: ./quick-back-end.yaml
