TITLE[Shift]; AUTOPAGE; RV[Value,5];
ROUTINE["shift"]; LU _ (Value) AND NOT (17C); Value _ T, GOTO[.zero, ALU#0];
T _ LSH[Value,1], RETURN;
.zero: T _ 0C, RETURN;
END;

AUTOPAGE; RV[Arg,7]; DISPATCH[Arg,17,1]; DISP[.table];
.table: CALL[Other], DISPTABLE[2];
T _ (ZERO) - 1, GOTO[.table];

RV[Count,3,12]; ONPAGE[1]; Start: Count _ (Count) + 1, AT[400]; T _ LDF[Count,4,4], DBLGOTO[Start,Done,R<0]; Done: GOTO[.];
