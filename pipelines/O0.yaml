name: O0
steps:
  - parse-c
  - pass: inline
    options: { onlyAlways: true }
  - remove-unused
  - ssa
  - include: ./counted-loops.yaml
    when: short-countdown
  - include: ./legalise.yaml
  - repeat: { max: 1, steps: [place-steps, dce] }
    when: short-countdown
  # A store of a few thousand words has no room for code that is not optimised at all.
  - repeat: { max: 1, steps: [gvn, dce, clean-cfg] }
    when: small-store
  - include: ./selection.yaml
  - include: ./quick-allocation.yaml
  - include: ./layout.yaml
  - pass: idioms
    when: not microcoded
  - include: ./scheduling.yaml
