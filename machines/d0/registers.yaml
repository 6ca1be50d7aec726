registers:
  # RM, from address 0, as task 0 sees it.
  #
  # Mem holds 0 and is the base of all references but those to the stack, whose base is SPtr. The Guide has a base's
  # upper half in the next register and the assembler's manual four further on, so all four of those hold 1.
  # Registers 0, 20B and 40B open a task's block, and so are never fetched or stored.
  - bits: 16
    names:
      Mem One SPtr Upper3 Upper4 Temp Upper6 Arg
      R0..R7
      P0 P1 R8 R9 Link S0..S10
      P2 P3 P4 Nil B0..B3
  # The B bus's register, the output of the cycler/masker, the ALU's result, and the link that CALL sets.
  - {names: T ABus LU TPC, bits: 16}
  - {names: Carry, bits: 1}
  # What one reference can move, the highest address first.
  - {names: D0..D4, parts: [R1 R3 R5 R7 R9, R0 R2 R4 R6 R8]}
  - {names: D5..D9, parts: [S2 S4 S6 S8 S10, S1 S3 S5 S7 S9]}
  - {names: DB, parts: [B1, B0]}
  - {names: Q0 Q1 Saved0 Saved1 Saved2 QB, parts: [R3 R7 S2 S6 S10 B3, R2 R6 S1 S5 S9 B2, R1 R5 S0 S4 S8 B1, R0 R4 Link S3 S7 B0]}

hardwired: {Nil: 0}

classes:
  general: SPtr R0..R7 R8 R9 Link S0..S10 Nil
  double: D0..DB
  quad: Q0..QB
  rm: Mem..B3
  t: T
