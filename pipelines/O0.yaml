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
  - include: ./selection.yaml
  - pass: regalloc
    options: { allocator: linear-scan }
    when: not small-store
  - pass: regalloc
    when: small-store
  - include: ./layout.yaml
  - pass: idioms
    when: not microcoded
  - include: ./scheduling.yaml
