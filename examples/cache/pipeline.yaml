# yaml-language-server: $schema=../../packages/cli/schema/pipeline.schema.json
# For machines with a data cache: reorders loop nests, and then optimises as usual.
#   passloom run -t mips --pipeline pipeline.yaml --cache size=4k,ways=2 --remarks --stats prog.c
name: cache
steps:
  - parse-c
  - ssa
  - clean-cfg
  - gvn
  - dce
  - inline
  - remove-unused
  - repeat: { max: 2, steps: [clean-cfg, ssa, sccp, gvn, dce] }
  - clean-cfg
  - report-parallel
  # Each pass leaves the old counters' arithmetic behind, for dce.
  - fuse-loops
  - dce
  - distribute-loops
  - dce
  - reverse-loops
  - dce
  - skew-loops
  - dce
  - interchange-loops
  - dce
  - tile-loops
  - include: optimise
  - include: lowering
  - include: back-end
