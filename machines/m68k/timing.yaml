# Clock cycles of a 68000 whose memory has no wait states. These are the times for effective addresses, which
# instructions add to their own; a column with a width takes the place of the plain one for operands of that width.
timings:
  - |
    mode                       fetch  fetch(32)  store  store(32)  locate  jump  multiple
    Dn | An                    0      0          0      0          .       .     .
    indirect                   4      8          4      8          0       4     0
    postincrement              4      8          4      8          .       .     .
    predecrement               6      10         4      8          .       .     .
    displaced | relative       8      12         8      12         4       6     4
    indexed | relativeIndexed  10     14         10     14         8       10    6
    absoluteWord               8      12         8      12         4       6     4
    absoluteLong               12     16         12     16         8       8     8
    immediate                  4      8          .      .          .       .     .

# Division takes as long as its microcode's steps, one for each bit of the quotient but the last.
procedures:
  timeDivu(dividend, divisor): |
    if dividend[31:16] >=u divisor: spend 10
    else:
      let subtrahend = zext(divisor, 32) << 16
      var rest = dividend
      spend 76
      for bit in 1..15:
        let carries = msb(rest)
        rest := rest << 1
        if not carries: spend select(rest >=u subtrahend, 2, 4)
        if carries or rest >=u subtrahend: rest := rest - subtrahend

  timeDivs(dividend, divisor): |
    spend select(dividend < 0, 18, 16)
    if magnitude(dividend)[31:16] <u magnitude(divisor):
      let quotient = magnitude(dividend) /u zext(magnitude(divisor))
      spend select(divisor < 0, 106, select(dividend < 0, 108, 104))
      spend 2 * zext(popcount(~quotient[15:1]))

functions:
  magnitude(x): select(x < 0, -x, x)
