# As back-end, where compile time matters more than the code.
name: quick-back-end
steps:
  - include: ./selection.yaml
  - pass: regalloc
    options: { allocator: linear-scan }
    when: not small-store
  - pass: regalloc
    when: small-store
  - include: ./finishing.yaml
