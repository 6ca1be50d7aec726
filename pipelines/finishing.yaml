# From allocated code to code that is ready to assemble.
name: finishing
steps:
  - lay-frames
  - lay-blocks
  - schedule
  - pad-delays
