name: O2
steps:
  - parse-c
  - include: ./optimise.yaml
  - gather-data
  - include: ./lowering.yaml
  - include: ./back-end.yaml
