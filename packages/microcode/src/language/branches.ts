/** The definitions of branches and of placement. */
export const branches = `
* A target is a label, an absolute address, or 100000 plus the number of an instruction of this file.
M[NEAR@, M[#1, ADD[IP[ILC],100000,#2]]];
NEAR@[.-3,-3]; NEAR@[.-2,-2]; NEAR@[.-1,-1]; NEAR@[.,0]; NEAR@[.+1,1]; NEAR@[.+2,2]; NEAR@[.+3,3];

* The condition that leads to the odd target, its complement, and their code. 10 is added for the complement.
M[CONDITION@, M[#1?, COND@[#3] #4] M[#2?, COND@[1#3] #4]];
CONDITION@[ALU#0, ALU=0, 0]; CONDITION@[CARRY, NOCARRY, 1]; CONDITION@[ALU<0, ALU>=0, 2];
CONDITION@[QUADOVF, INQUAD, 3]; CONDITION@[R<0, R>=0, 4]; CONDITION@[R ODD, R EVEN, 5];
CONDITION@[NOATTEN, IOATTEN, 6]; CONDITION@[MB, NOMB, 7];
CONDITION@[INTPENDING, NOINTPENDING, 0, BRANCHSHIFT]; CONDITION@[NOOVF, OVF, 1, BRANCHSHIFT];
CONDITION@[BPCCHK, BPCNOCHK, 2, BRANCHSHIFT]; CONDITION@[SPAREBRANCH, NOSPAREBRANCH, 3, BRANCHSHIFT];

M[TARGET@, IFSE[#2,, REFUSE@["the branch names no target"], #1[#2]]];
M[DBLGOTO, JUMP@[5] TARGET@[TO@,#1] TARGET@[ELSE@,#2] IFSE[#4,,, REFUSE@["a branch tests only one condition"]]
  IFDEF[#3?, #3?, REFUSE@["'"#3"' is not a branch condition"]]];
M[GOTO, IFSE[#2,, JUMP@[1] TARGET@[TO@,#1], DBLGOTO[#1,.+1,#2,#3]]];
M[SKIP, GOTO[.+2,#1,#2]];
M[DBLCALL, REFUSE@["a CALL cannot be conditional: it needs an even address, and its return point the odd one after"]];
M[CALL, IFSE[#2,, JUMP@[2] TARGET@[TO@,#1], DBLCALL]];
M[RETURN, IFSE[#1,, JUMP@[3], REFUSE@["a RETURN cannot be conditional"]]];
M[DISP, JUMP@[4] TARGET@[TO@,#1]];
M[TASK, JUMP@[6]];
M[CORETURN, JUMP@[7]];

M[AT, ISFIXED@[1] AT@[ADD[P@[#1],P@[#2]]]];
M[DISPTABLE, IFG[SUB[#1,1],17, REFUSE@["a dispatch table has 1 to 20 entries"]] TABLE@[#1]];
M[GLOBAL, REFUSE@["this D0 has no global entries: reach another page with LOADPAGE"]];
`;
