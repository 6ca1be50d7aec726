# Improves machine code whose blocks are in order.
name: peephole
steps:
  - idioms
  - combine
  - rewrite
