# String instructions leave in r0 to r5 how much of each string is left, and where that starts.
procedures:
  move(sourceLength, source, fill, length, destination): |
    let moved = zext(select(sourceLength <u length, sourceLength, length), 32)
    for i in 0..moved - 1:
      let at = select(destination >u source, moved - 1 - i, i)
      mem8[destination + at] := mem8[source + at]
    for i in moved..zext(length) - 1: mem8[destination + i] := fill
    r0 := zext(sourceLength) - moved; r1 := source + moved
    r2 := 0; r3 := destination + zext(length); r4 := 0; r5 := 0
    compare(sourceLength, length)

  compareStrings(firstLength, first, fill, secondLength, second): |
    r0 := zext(firstLength); r1 := first; r2 := zext(secondLength); r3 := second
    N := 0; Z := 1; V := 0; C := 0
    while Z and r0 | r2 != 0:
      compare(select(r0 == 0, fill, mem8[r1]), select(r2 == 0, fill, mem8[r3]))
      if Z and r0 != 0: r0 := r0 - 1; r1 := r1 + 1
      if Z and r2 != 0: r2 := r2 - 1; r3 := r3 + 1

operands:
  length:  read (16)
  length2: read (16)
  string:  memory (8)
  string2: memory (8)
  char:    read (8)

instructions:
  - syntax: $(op)c3 length,string,string2
    for: stringOperations
    encoding: 0010 10 $kind
    effect: $procedure(length, address(string), 0, length, address(string2))
    cycles: 12 + time(length) + locate(string) + locate(string2) + (length >>> 1)
    typical: 16

  - syntax: $(op)c5 length,string,char,length2,string2
    for: stringOperations
    encoding: 0010 11 $kind
    effect: $procedure(length, address(string), char, length2, address(string2))
    cycles: 16 + time(length) + locate(string) + time(char) + time(length2) + locate(string2) + (length2 >>> 1)
    typical: 16

  - syntax: $op char,length,string
    encoding: $opcode
    effect: |
      r0 := zext(length); r1 := address(string)
      while r0 != 0 and mem8[r1] $skips char: r0 := r0 - 1; r1 := r1 + 1
      compare(r0, 0)
    cycles: 8 + time(char) + time(length) + locate(string) + length
    table: |
      op    opcode  skips
      locc  0x3a    !=
      skpc  0x3b    ==

  - syntax: $op length,string,string2,char
    encoding: $opcode
    effect: |
      r0 := zext(length); r1 := address(string); r2 := 0; r3 := address(string2)
      while r0 != 0 and mem8[r3 + zext(mem8[r1])] & char $skips 0: r0 := r0 - 1; r1 := r1 + 1
      compare(r0, 0)
    cycles: 8 + time(length) + locate(string) + locate(string2) + time(char) + 2 * zext(length)
    table: |
      op     opcode  skips
      scanc  0x2a    ==
      spanc  0x2b    !=

tables:
  stringOperations: |
    op   kind  procedure
    mov  00    move
    cmp  01    compareStrings
