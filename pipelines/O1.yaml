name: O1
steps:
  - parse-c
  - pass: inline
    options: { onlyAlways: true }
  - remove-unused
  - ssa
  - sccp
  - gvn
  - dce
  - clean-cfg
  - include: ./legalise.yaml
  - gvn
  - dce
  - include: ./quick-back-end.yaml
