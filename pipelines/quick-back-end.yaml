# As back-end, where compile time matters more than the code.
name: quick-back-end
steps:
  - include: ./selection.yaml
  - include: ./quick-allocation.yaml
  - include: ./finishing.yaml
