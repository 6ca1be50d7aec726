# From blocks in order to code that is ready to assemble.
name: scheduling
steps:
  - schedule
  - pad-delays
  - include: ./microcode.yaml
    when: microcoded
