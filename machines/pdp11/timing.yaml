# An estimate, not a measurement: a cycle for each word that passes to or from memory, and more for the long operations.
cycles: 1

timings:
  - |
    mode                                                  time  locate
    register                                              0     .
    immediate                                             1     .
    deferred | autoincrement | autodecrement              1     0
    autoincrementDeferred | autodecrementDeferred         2     1
    indexed | relative | absolute                         2     1
    indexedDeferred | relativeDeferred                    3     2
