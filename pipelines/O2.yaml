name: O2
steps:
  - parse-c
  - include: ./optimise.yaml
  - include: ./lowering.yaml
  - include: ./back-end.yaml
