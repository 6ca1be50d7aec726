/** The first part of the definition file: names for the builtins, the memories, and the fields of an instruction. */
export const foundation = `
BUILTIN[M,2]; BUILTIN[MACRO,2]; BUILTIN[NEUTRAL,3]; BUILTIN[MEMORY,4]; BUILTIN[TARGET,5]; BUILTIN[DEFAULT,6];
BUILTIN[FIELD,7]; BUILTIN[PF,10]; BUILTIN[SET,11]; BUILTIN[ADD,12]; BUILTIN[IP,13]; BUILTIN[IFSE,14];
BUILTIN[IFA,15]; BUILTIN[IFE,16]; BUILTIN[IFG,17]; BUILTIN[IFDEF,20]; BUILTIN[IFME,21]; BUILTIN[ER,22];
BUILTIN[LIST,23]; BUILTIN[NOT,25]; BUILTIN[REPEAT,26]; BUILTIN[OR,27]; BUILTIN[OR@,27]; BUILTIN[XOR,30];
BUILTIN[AND,31]; BUILTIN[COMCHAR,32]; BUILTIN[COMMENTCHAR,32]; BUILTIN[BITTABLE,33]; BUILTIN[GETBIT,34];
BUILTIN[SETBIT,35]; BUILTIN[FINDBIT,36]; BUILTIN[LSHIFT,40]; BUILTIN[RSHIFT,41]; BUILTIN[FVAL,42];
BUILTIN[SELECT,43]; BUILTIN[SETPOST,44]; BUILTIN[LISTFIELDS,46]; BUILTIN[SUB,50];

* A name that ends in @ belongs to this file.
M[REFUSE@, ER[#1,2]];

* IM holds the instructions of an imaginary D0 that has no pages. The placer turns them into real ones.
SET[BIT@,0];
M[OVERLAY@, FIELD[#1, BIT@, ADD[BIT@,#2,-1]]];
M[NEXT@, OVERLAY@[#1,#2] SET[BIT@, ADD[BIT@,#2]]];

NEXT@[RSEL@,11];                        * A register's whole address, or 400 plus the code of a special one
NEXT@[ALUF@,4]; NEXT@[LR@,1]; NEXT@[LT@,1]; NEXT@[ISDATA@,1];
NEXT@[F1@,4]; NEXT@[F2@,4]; NEXT@[SHIFT@,10];

* Who has F1 and who has F2: 1 a constant, 2 the shifter, 3 a function of one field, 4 of both, 5 memory, 6 an address.
OVERLAY@[FUSE@,6]; NEXT@[F1USE@,3]; NEXT@[F2USE@,3];
NEXT@[TYPE@,4]; NEXT@[SRCDEST@,11];
NEXT@[JUMP@,3]; NEXT@[COND@,4]; NEXT@[TO@,20]; NEXT@[ELSE@,20];
NEXT@[AT@,14]; NEXT@[ISFIXED@,1]; NEXT@[TABLE@,5]; NEXT@[PAGING@,6]; NEXT@[TASK@,4];
NEXT@[ADDRESS@,20]; NEXT@[BYTE@,2]; NEXT@[USED@,1];

* The constant, in the pieces in which it is written and checked.
OVERLAY@[CONSTANT@,20]; OVERLAY@[LEFTBYTE@,10]; NEXT@[TOPDIGITS@,4];
OVERLAY@[LOWDIGITS@,14]; SET[BIT@, ADD[BIT@,4]]; NEXT@[RIGHTBYTE@,10];

MEMORY[IM, BIT@, 77777]; IM[ILC,0]; TARGET[ILC];
DEFAULT[IM, (RSEL@[777], ALUF@[16], F1@[10], F2@[12])];

* RM is the registers and MM main memory. NOTES@ tells the linker what some labels are.
FIELD[VALUE@,0,17]; FIELD[NAME@,20,37]; FIELD[NOTE@,40,41];
MEMORY[RM,20,400,SOURCE@,SINK@]; RM[RLC@,0];
MEMORY[MM,40,177760]; MM[MLC@,0];
MEMORY[NOTES@,42,177777]; NOTES@[NLC@,0];
LIST[IM,6]; LIST[RM,25]; LIST[MM,25]; LIST[NOTES@,0];

* Every instruction records the task and the page in force. A page is 20 plus its number; 40 lets the placer choose.
SET[THISTASK@,0]; SET[THISPAGE@,0];
M[STAMP@, TASK@[THISTASK@] PAGING@[THISPAGE@]]; SETPOST[IM,STAMP@];
M[ONPAGE, IFG[#1,17, REFUSE@["a page is 0 to 17"]] SET[THISPAGE@, ADD[20,#1]]];
M[AUTOPAGE, SET[THISPAGE@,40]];
M[SETTASK, IFG[#1,17, REFUSE@["a task is 0 to 17"]] SET[THISTASK@,#1]
  IFE[RSHIFT[IP[RLC@],6], RSHIFT[#1,2],, RM[RLC@, LSHIFT[#1,4]]]];
M[TITLE, SETTASK[0] SET[THISPAGE@,0]];
M[END,]; M[END.,];
M[NOP, USED@[1]];
`;
