* A jmp_buf holds Link, the preserved registers and the stack pointer. SPtr is lent to it as a base.
TITLE[Setjmp];
AUTOPAGE;

RV[SPtr,2]; RV[Temp,5]; RV[R0,10]; RV[R1,11]; RV[Link,24];
RV[S0]; RV[S1]; RV[S2]; RV[S3]; RV[S4]; RV[S5]; RV[S6]; RV[S7]; RV[S8]; RV[S9]; RV[S10];

ROUTINE["_setjmp"];
        GOTO["setjmp"];
ROUTINE["setjmp"];
        T ← SPtr;
        Temp ← T;
        T ← R0;
        SPtr ← T;
        R0 ← 0C;
        PSTORE1[SPtr,Link,0];
        PSTORE1[SPtr,S0,1];
        PSTORE1[SPtr,S1,2];
        PSTORE1[SPtr,S2,3];
        PSTORE1[SPtr,S3,4];
        PSTORE1[SPtr,S4,5];
        PSTORE1[SPtr,S5,6];
        PSTORE1[SPtr,S6,7];
        PSTORE1[SPtr,S7,10];
        PSTORE1[SPtr,S8,11];
        PSTORE1[SPtr,S9,12];
        PSTORE1[SPtr,S10,13];
        PSTORE1[SPtr,Temp,14];
.leave: T ← Temp;
        SPtr ← T;
        LU ← Link, APC&APCTASK ← Link;
        RETURN;

ROUTINE["_longjmp"];
        GOTO["longjmp"];
ROUTINE["longjmp"];
        T ← R0;
        SPtr ← T;
        T ← R1;
        R0 ← T, GOTO[.+2, ALU#0];
        R0 ← 1C;
        PFETCH1[SPtr,Link,0];
        PFETCH1[SPtr,S0,1];
        PFETCH1[SPtr,S1,2];
        PFETCH1[SPtr,S2,3];
        PFETCH1[SPtr,S3,4];
        PFETCH1[SPtr,S4,5];
        PFETCH1[SPtr,S5,6];
        PFETCH1[SPtr,S6,7];
        PFETCH1[SPtr,S7,10];
        PFETCH1[SPtr,S8,11];
        PFETCH1[SPtr,S9,12];
        PFETCH1[SPtr,S10,13];
        PFETCH1[SPtr,Temp,14];
        GOTO[.leave];

END;
