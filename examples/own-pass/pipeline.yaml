# yaml-language-server: $schema=../../packages/cli/schema/pipeline.schema.json
name: with-shifts
steps:
  - parse-c
  - ssa
  - pass: ./shift-multiplies.ts
    options: { limit: 4 }
  - include: legalise
  - include: back-end
