* What the ALU and the shifter lack. Each routine is entered by CALL, with its left operand in T and its right in Arg.
* It answers in T, and changes only Arg and the registers below, which are never allocated.
TITLE[Arithmetic];
AUTOPAGE;

RV[Temp,5]; RV[Arg,7];
RV[Quotient,20]; RV[Rest,21]; RV[Steps,40]; RV[Sign,41]; RV[WantsRest,42];

ROUTINE["__multiply"];
        Temp ← T;
        T ← 0C;
.bit:   LU ← Arg, GOTO[.+2, R EVEN];
        T ← (Temp) + T;
        Arg ← RSH[Arg,1];
        Temp ← LSH[Temp,1], GOTO[.bit, ALU#0];
        RETURN;

* Signed division works on magnitudes. Sign is negative if the answer must be.
ROUTINE["__remainder_signed"];
        WantsRest ← 1C;
        Sign ← T, GOTO[.magnitudes];
ROUTINE["__divide_signed"];
        WantsRest ← 0C;
        T ← (Arg) XOR T;
        Sign ← T;
        T ← (Arg) XOR T;
.magnitudes:
        Quotient ← T;
        GOTO[.+2, ALU>=0];
        Quotient ← (ZERO) - T;
        T ← Arg, GOTO[.long, R>=0];
        Arg ← (ZERO) - T, GOTO[.long];

ROUTINE["__remainder"];
        WantsRest ← 1C, GOTO[.unsigned];
ROUTINE["__divide"];
        WantsRest ← 0C;
.unsigned:
        Sign ← 0C;
        Quotient ← T;
* The dividend leaves Quotient at the top as the quotient enters at the bottom. A byte needs only half the steps.
.long:  Steps ← 20C;
        LU ← LHMASK[Quotient];
        Rest ← 0C, GOTO[.step, ALU#0];
        Quotient ← LSH[Quotient,10];
        Steps ← 10C;
.step:  T ← RSH[Quotient,17];
        Rest ← (LSH[Rest,1]) OR T;
        T ← Arg;
        T ← (Rest) - T;
        Quotient ← LSH[Quotient,1], GOTO[.+3, NOCARRY];
        Rest ← T;
        Quotient ← (Quotient) + 1;
        Steps ← (Steps) - 1;
        T ← Quotient, GOTO[.step, ALU#0];
        LU ← WantsRest, GOTO[.+2, R EVEN];
        T ← Rest;
        LU ← Sign, GOTO[.+2, R<0];
        RETURN;
        T ← (ZERO) - T, RETURN;

END;
