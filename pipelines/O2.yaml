name: O2
steps:
  - parse-c
  - include: ./optimise.yaml
  - include: ./legalise.yaml
  # Legalising leaves redundant and invariant work of its own.
  - gvn
  - dce
  - licm
  - clean-cfg
  - place-steps
  - dce
  - include: ./back-end.yaml
