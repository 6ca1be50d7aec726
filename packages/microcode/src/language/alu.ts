/** The definitions of the data paths: sources, the cycler and masker, the ALU, and destinations. */
export const alu = `
* R@ is a register, A@ what the shifter makes of one, B@ a constant, and ALU@ the result.
NEUTRAL[R@]; NEUTRAL[A@]; NEUTRAL[B@]; NEUTRAL[T]; NEUTRAL[ALU@]; NEUTRAL[ALU@←];
M[SOURCE@, RSEL@[IP[#1]] R@];
M[SINK@, RSEL@[IP[#1]] LR@[1] ALU@←];
M[T←, LT@[1] ALU@←];
M[LU←, ALU@←];
M[ALU@←ALU@, ALU@];
M[ALU@←T, ALUF@[0] ALU@]; M[ALU@←B@, ALUF@[0] ALU@];
M[ALU@←R@, ALUF@[1] ALU@]; M[ALU@←A@, ALUF@[1] ALU@];

* A function's code, and the text that follows its A operand.
M[UNARY@, M[R@#2, ALUF@[#1] ALU@] M[A@#2, ALUF@[#1] ALU@]];
M[BINARY@, UNARY@[#1, #2T#3] UNARY@[#1, #2B@#3]];
BINARY@[2,AND]; BINARY@[3,OR]; BINARY@[4,XOR]; BINARY@[5,AND NOT]; BINARY@[6,OR NOT]; BINARY@[7,XNOR];
UNARY@[10,+1]; BINARY@[11,+]; BINARY@[12,+,+1]; UNARY@[13,-1]; BINARY@[14,-]; BINARY@[15,-,-1]; BINARY@[17,SALUFOP];

* The shifter's codes are numbered as in shifter.ts: fields by size and position, then dispatches, shifts and cycles.
M[SHIFTED@R@, A@];
M[SHIFTER@, SHIFT@[#2] FUSE@[22] SHIFTED@(#1)];
M[WITHIN@, IFG[SUB[#2,1], SUB[#3,1], REFUSE@[#4]] IFG[#1, SUB[20,#2], REFUSE@["the field runs past bit 17"]]];
M[FIRSTOFSIZE@, SELECT[SUB[#1,1], 0,20,37,55,72,106,121,133,144,154,163,171,176,202,205,207]];
M[COUNT@, IFG[SUB[#1,1],16, REFUSE@["a shift or cycle is by 1 to 17 bits"]]];
M[LDF, WITHIN@[#2,#3,20,"a field is 1 to 20 bits wide"] SHIFTER@[#1, ADD[FIRSTOFSIZE@[#3],#2]]];
M[DISPATCH, WITHIN@[#2,#3,4,"a dispatch is on 1 to 4 bits"] SHIFTER@[#1, ADD[210,FIRSTOFSIZE@[#3],#2]]];
M[RSH, COUNT@[#2] SHIFTER@[#1, FIRSTOFSIZE@[SUB[20,#2]]]];
M[LSH, COUNT@[#2] SHIFTER@[#1, ADD[301,#2]]];
M[LCY, COUNT@[#2] SHIFTER@[#1, ADD[320,#2]]];
M[RCY, COUNT@[#2] SHIFTER@[#1, SUB[340,#2]]];
M[RHMASK, SHIFTER@[#1,143]];
M[LHMASK, SHIFTER@[#1,340]];
M[ZERO, SHIFT@[341] FUSE@[22] A@];

* The special registers, by their codes in format.ts. STACKSHIFT gives the stack's codes their second meanings.
M[SPECIAL@, M[#1, RSEL@[ADD[400,#2]] R@]];
M[STACK@, M[#1, RSEL@[ADD[400,#2]] #3 R@] M[#1←, RSEL@[ADD[400,#2]] #3 LR@[1] ALU@←]];
STACK@[STACK,0]; STACK@[STACK&+1,1]; STACK@[STACK&-1,2];
STACK@[STACK&+2,0,STACKSHIFT[]]; STACK@[STACK&+3,1,STACKSHIFT[]];
STACK@[STACK&-2,2,STACKSHIFT[]]; STACK@[STACK&-3,3,STACKSHIFT[]];
SPECIAL@[STKP,4]; SPECIAL@[APC&APCTASK,5]; SPECIAL@[APCTASK&APC,5]; SPECIAL@[SALUF,6]; SPECIAL@[PCF,7];
SPECIAL@[CSDATA,10];
M[SHIFTEDSPECIAL@, M[#1, RSEL@[ADD[400,#2]] REGSHIFT[] R@]];
SHIFTEDSPECIAL@[MNBR,11]; SHIFTEDSPECIAL@[SB,12]; SHIFTEDSPECIAL@[DB,13]; SHIFTEDSPECIAL@[PRINTER,14];
`;
