# From a microcoded machine's register transfers to words that are ready for Micro.
name: microcode
steps:
  - expand-transfers
  # Packing brings words together that can then pass a result in T.
  - repeat: { max: 2, steps: [reuse-t, pack-words] }
    when: not tasking
  # A TASK cannot come between a test and the word that it tests.
  - repeat: { max: 2, steps: [reuse-t, { pass: pack-words, options: { longestChain: 3 } }] }
    when: tasking
  - share-tails
  - repair-hazards
  - pass: insert-tasks
    when: tasking
