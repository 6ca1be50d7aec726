# The R3000 issues an instruction each cycle; cache misses are not counted. A slower instruction runs in a unit of its
# own, one at a time, and only what needs that unit or the result waits for it. The latencies are those of the R3000
# costs in GCC's back end. The R3010's units share some stages, which this leaves out.
cycles: 1
