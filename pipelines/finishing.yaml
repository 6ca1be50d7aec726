# From allocated code to code that is ready to assemble.
name: finishing
steps:
  - pass: dispatch
    when: microcoded
  - pass: call-leaves
    when: [microcoded, not tasking]
  - lay-frames
  - pass: merge-references
    when: microcoded
  - lay-blocks
  - schedule
  - pad-delays
  - include: ./microcode.yaml
    when: microcoded
