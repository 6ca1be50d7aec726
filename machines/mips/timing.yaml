# The R3000 issues an instruction each cycle; cache misses are not counted. A slower instruction is charged its whole
# latency, as if its result were wanted at once. The latencies are those of the R3000 costs in GCC's back end.
cycles: 1
