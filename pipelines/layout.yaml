# From allocated code to functions with frames, whose blocks are in order.
name: layout
steps:
  - pass: dispatch
    when: microcoded
  - pass: call-leaves
    when: [microcoded, not tasking]
  - lay-frames
  - pass: merge-references
    when: microcoded
  - lay-blocks
