/** The definitions of parameters, constants, registers and data. */
export const data = `
* The parameter NAME is the integer NAME!.
M[P@, IFDEF[#1!, #1!, IFME[#1, RM, IP[#1], #1]]];
M[SUM@, ADD[P@[#1], P@[#2], P@[#3], P@[#4], P@[#5], P@[#6], P@[#7], P@[#8]]];
M[MP, SET[#1!,#2]];
M[SP, SET[#1!, SUM@[#2,#3,#4,#5,#6,#7,#8,#9]]];
M[NSP, SET[#1!, NOT[SUM@[#2,#3,#4,#5,#6,#7,#8,#9]]]];
M[MC, SP[#1,#2,#3,#4,#5,#6,#7,#8,#9] M[#1, CONSTANT@[#1!] ONEBYTE@]];
M[NMC, NSP[#1,#2,#3,#4,#5,#6,#7,#8,#9] M[#1, CONSTANT@[#1!] ONEBYTE@]];

* A literal such as 177400C arrives as 0C[7400,17].
M[WIDE@, REFUSE@["illegal constant: it must lie wholly in the left byte or wholly in the right byte"]];
M[ONEBYTE@, IFE[FVAL[LEFTBYTE@],0,, IFE[FVAL[RIGHTBYTE@],0,, WIDE@[]]] FUSE@[11] B@];
M[0C, IFE[#3,0,,WIDE@[]] LOWDIGITS@[#1] TOPDIGITS@[#2] ONEBYTE@];
M[-0C, REFUSE@["illegal constant: it may not be negative"]];

* The bytes of an address, which the linker fills in.
M[LOW, BYTE@[1] ADDRESS@[#1] CONSTANT@[#2] FUSE@[66] B@];
M[HIGH, BYTE@[2] ADDRESS@[#1] CONSTANT@[#2] FUSE@[66] B@];

M[RV, IFSE[#2,,, IFG[#2,77, REFUSE@["a register's displacement is 0 to 77"]]
    RM[RLC@, OR[AND[LSHIFT[THISTASK@,4],300], #2]]]
  IFG[IP[RLC@],377, REFUSE@["there are no more registers"]] RLC@[#1:]
  IFSE[#3,, RM[RLC@, ADD[IP[RLC@],1]], RLC@[VALUE@[SUM@[#3,#4,#5,#6,#7,#8,#9]]]]];

M[DATA, ILC[ISDATA@[1], #1,#2,#3,#4]];
M[LH, TO@[SUM@[#1,#2,#3,#4,#5,#6,#7,#8]]];
M[RH, ELSE@[SUM@[#1,#2,#3,#4,#5,#6,#7,#8]]];

M[ROUTINE, NLC@[NOTE@[1] NAME@[#1]] ILC[#1:]];
M[BLOCK, NLC@[NOTE@[2] NAME@[#1] VALUE@[#2]] MLC@[#1:]];
M[WEAK, NLC@[NOTE@[3] NAME@[#1]]];
M[LABEL, MLC@[#1:]];
M[WORD@, IFSE[#1,,, MLC@[VALUE@[#1]]]];
M[WORDS, IFG[#0,10, REFUSE@["WORDS takes at most eight values"]]
  WORD@[#1] WORD@[#2] WORD@[#3] WORD@[#4] WORD@[#5] WORD@[#6] WORD@[#7] WORD@[#8]];
M[POINTER, MLC@[NAME@[#1] VALUE@[#2]]];
M[SPACE, IFG[#1, SUB[177760,IP[MLC@]], REFUSE@["the data does not fit in main memory"]] MM[MLC@, ADD[IP[MLC@],#1]]];
`;
