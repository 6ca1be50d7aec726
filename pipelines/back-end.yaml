# From legal IR to machine code that is ready to assemble.
name: back-end
steps:
  - include: ./selection.yaml
  - regalloc
  - include: ./finishing.yaml
