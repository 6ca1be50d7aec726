# An estimate for the CVAX, not a measurement: VAX models differ widely, and caches are not counted. Multiplication,
# division, shifts and conversions take the cycles of GCC's VAX back end, which is tuned for that chip. The rest counts
# a cycle for each instruction, for each address to work out, and for each longword that passes to or from memory.
cycles: 1

timings:
  - |
    mode                                                          time  time(64)  locate
    register | literal | floatLiteral                             0     0         0
    immediate | floatImmediate | quadImmediate | doubleImmediate  1     2         .
    deferred | autoincrement                                      1     2         0
    autodecrement | displaced | relative | absolute               2     3         1
    autoincrementDeferred | displacedDeferred | relativeDeferred  3     4         2
    indexed                                                       1     1         1
