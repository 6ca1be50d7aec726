# The R3000 issues an instruction each cycle; cache misses are not counted. A slower instruction is charged its whole
# latency, as if its result were wanted at once. The latencies are those of GCC 12's costs for the R3000 (mips.cc).
cycles: 1
