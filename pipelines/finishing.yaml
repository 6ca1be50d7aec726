# From allocated code to code that is ready to assemble.
name: finishing
steps:
  - include: ./layout.yaml
  - include: ./peephole.yaml
    when: not microcoded
  - include: ./compaction.yaml
    when: not microcoded
  - include: ./scheduling.yaml
