name: Os
goal: size
steps:
  - include: ./O2.yaml
