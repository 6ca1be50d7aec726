# From a microcoded machine's register transfers to words that are ready for Micro.
name: microcode
steps:
  - expand-transfers
  - reuse-t
  - pass: pack-words
    when: not tasking
  # A TASK cannot come between a test and the word that it tests.
  - pass: pack-words
    options: { longestChain: 2 }
    when: tasking
  - share-tails
  - repair-hazards
  - pass: insert-tasks
    when: tasking
