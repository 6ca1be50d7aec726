* Where a C program begins and ends. The registers' jobs are in machines/d0/registers.yaml.
TITLE[Start];
AUTOPAGE;

RV[Mem,0,0]; RV[One,1,1]; RV[SPtr,2,177760]; RV[Upper3,3,1]; RV[Upper4,4,1]; RV[Upper6,6,1]; RV[Nil,43,0];
RV[R0,10]; RV[R1,11]; RV[Link,24];

ROUTINE["_start"];
        R0 ← 1C;
        R1 ← HIGH[.arguments];
        R1 ← (R1) OR (LOW[.arguments]);
        Link ← HIGH["exit"];
        Link ← (Link) OR (LOW["exit"]), GOTO["main"];

* A store to the last word of memory stops the simulator.
ROUTINE["_exit"];
        T ← (ZERO) - 1;
        PSTORE1[Mem,R0];
        GOTO[.];

* The program has an empty name, and no arguments.
BLOCK[.arguments];
        POINTER[.arguments,1];
        SPACE[1];

* The heap begins where the data end.
BLOCK["__heap_top"];
        POINTER[DATAEND];

END;
