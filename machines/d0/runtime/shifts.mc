* Shifts of T by the count in Arg, called as those of arithmetic.mc are. The shifter takes only constant counts, so
* each count has a word of its own. A count above 17 shifts everything out.
TITLE[Shifts];
AUTOPAGE;

RV[Value,5]; RV[Arg,7];

ROUTINE["__shift_left"];
        LU ← (Arg) AND NOT (17C);
        Value ← T, GOTO[.zero, ALU#0];
        DISPATCH[Arg,14,4];
        DISP[.left];
.left:  RETURN, DISPTABLE[20];
        T ← LSH[Value,1], RETURN;
        T ← LSH[Value,2], RETURN;
        T ← LSH[Value,3], RETURN;
        T ← LSH[Value,4], RETURN;
        T ← LSH[Value,5], RETURN;
        T ← LSH[Value,6], RETURN;
        T ← LSH[Value,7], RETURN;
        T ← LSH[Value,10], RETURN;
        T ← LSH[Value,11], RETURN;
        T ← LSH[Value,12], RETURN;
        T ← LSH[Value,13], RETURN;
        T ← LSH[Value,14], RETURN;
        T ← LSH[Value,15], RETURN;
        T ← LSH[Value,16], RETURN;
        T ← LSH[Value,17], RETURN;

* A negative number is complemented before the shift and after it. T holds the mask that does so.
ROUTINE["__shift_right_signed"];
        LU ← (Arg) AND NOT (17C);
        Value ← T, GOTO[.sign, ALU#0];
        T ← (ZERO) - 1, GOTO[.positive, ALU>=0];
        Value ← (Value) XOR T, GOTO[.shift];
.sign:  T ← RSH[Value,17];
        T ← (ZERO) - T, RETURN;
.zero:  T ← 0C, RETURN;

ROUTINE["__shift_right"];
        LU ← (Arg) AND NOT (17C);
        Value ← T, GOTO[.zero, ALU#0];
.positive:
        T ← 0C;
.shift: DISPATCH[Arg,14,4];
        DISP[.right];
.right: T ← (Value) XOR T, RETURN, DISPTABLE[20];
        T ← (RSH[Value,1]) XOR T, RETURN;
        T ← (RSH[Value,2]) XOR T, RETURN;
        T ← (RSH[Value,3]) XOR T, RETURN;
        T ← (RSH[Value,4]) XOR T, RETURN;
        T ← (RSH[Value,5]) XOR T, RETURN;
        T ← (RSH[Value,6]) XOR T, RETURN;
        T ← (RSH[Value,7]) XOR T, RETURN;
        T ← (RSH[Value,10]) XOR T, RETURN;
        T ← (RSH[Value,11]) XOR T, RETURN;
        T ← (RSH[Value,12]) XOR T, RETURN;
        T ← (RSH[Value,13]) XOR T, RETURN;
        T ← (RSH[Value,14]) XOR T, RETURN;
        T ← (RSH[Value,15]) XOR T, RETURN;
        T ← (RSH[Value,16]) XOR T, RETURN;
        T ← (RSH[Value,17]) XOR T, RETURN;

END;
