# Shares what machine code repeats. For speed, it does only what costs no cycles.
name: compaction
steps:
  - hoist-heads
  - merge-tails
  # The first round's routines, and the calls of them, repeat in their turn.
  - repeat: { max: 2, steps: [outline] }
  - chain-branches
