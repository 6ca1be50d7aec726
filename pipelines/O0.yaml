name: O0
steps:
  - parse-c
  - pass: inline
    options: { onlyAlways: true }
  - remove-unused
  - ssa
  - include: ./legalise.yaml
  # A store of a few thousand words has no room for code that is not optimised at all.
  - repeat: { max: 1, steps: [gvn, dce, clean-cfg] }
    when: small-store
  - include: ./quick-back-end.yaml
