# From legal IR to machine code that is ready to assemble.
name: back-end
steps:
  - include: ./selection.yaml
  # Short loops have been unrolled, which hides most of their waits for less code.
  - pass: pipeline-loops
    options: { leastGain: 20 }
    when: pipelined
  - pass: schedule-early
    when: pipelined
  - pass: regalloc
    options: { acrossCalls: true }
  - include: ./finishing.yaml
