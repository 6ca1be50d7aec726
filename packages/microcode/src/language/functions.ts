/** The definitions of the special functions and of memory references. */
export const functions = `
M[INF1@, F1USE@[3] F1@[#1]];
M[INF2@, F2USE@[3] F2@[#1]];
M[INGROUPB@, FUSE@[44] F1@[7] F2@[#1]];

* What loads from the A bus takes a register as it is, and what loads from the B bus takes T.
M[FROMA@, NEUTRAL[#1←] M[#1←R@, #2 R@]];
M[FROMB@, NEUTRAL[#1←] M[#1←T, #2 T]];

M[BBFA, INF1@[0] (#1)]; FROMB@[RS232, INF1@[1]]; M[LOADTIMER, INF1@[2] (#1)]; M[ADDTOTIMER, INF1@[3] (#1)];
M[WFA, INF1@[11] (#1)]; M[BBFB, INF1@[12] REGSHIFT[] (#1)]; M[WFB, INF1@[13] (#1)]; M[RF, INF1@[14] (#1)];
M[BBFBX, INF1@[15] (#1)]; M[NEXTINST, INF1@[16] (#1)]; M[NEXTOP, INF1@[17] (#1)]; M[NEXTDATA, INF1@[17] (#1)];
M[LOADPAGE, IFG[#1,17, REFUSE@["a page is 0 to 17"]] FUSE@[44] F1@[5] F2@[#1]];

M[REGSHIFT, INF2@[0]]; FROMA@[STKP, INF2@[1]]; M[FREEZERESULT, INF2@[2]]; M[STACKSHIFT, INF2@[3]];
FROMA@[CYCLECONTROL, INF2@[4]]; FROMA@[SB, INF2@[5]]; FROMA@[DB, INF2@[6]]; M[NEWINST, INF2@[7]];
M[BRANCHSHIFT, INF2@[10]]; FROMB@[SALUF, INF2@[11]]; FROMA@[MNBR, INF2@[13]]; FROMA@[PCF, INF2@[14]];
M[RESETMEMERRS, INF2@[15]]; M[USECOUTASCIN, INF2@[16]]; FROMA@[PRINTER, INF2@[17]];

M[RESETERRORS, INGROUPB@[1]]; M[INCMPANEL, INGROUPB@[2]]; M[CLEARMPANEL, INGROUPB@[3]];
M[GENSRCLOCK, INGROUPB@[4]]; M[RESETWDT, INGROUPB@[5]]; M[BOOT, INGROUPB@[6]]; M[SETFAULT, INGROUPB@[7]];
FROMA@[APC&APCTASK, INGROUPB@[10]]; M[APCTASK&APC←, APC&APCTASK←]; M[RESTORE, INGROUPB@[11] (#1)];
M[RESETFAULT, INGROUPB@[12]]; M[USECTASK, INGROUPB@[13]]; M[WRITECS0&2, INGROUPB@[14] (#1)];
M[WRITECS1, INGROUPB@[15] (#1)]; M[READCS, INGROUPB@[16]]; M[D0OFF, INGROUPB@[17]];

* A memory reference has no ALU operation. Its type, base register, other operand and displacement:
M[REGISTER@, IFME[#1, RM, IP[#1], IFSE[#1, STACK, 400, REFUSE@["'"#1"' is not the name of a register"]]]];
M[REFERENCE@, TYPE@[#1] RSEL@[#2] SRCDEST@[#3] ALUF@[16] F1USE@[5]
  IFSE[#4,,, IFG[#4,17, REFUSE@["a displacement is 0 to 17; a larger one goes in T"]] F2USE@[5] F2@[#4]]];
M[TRANSFER@, REFERENCE@[#1, REGISTER@[#2], REGISTER@[#3], #4]];
M[PFETCH1, TRANSFER@[1,#1,#2,#3]]; M[PFETCH2, TRANSFER@[2,#1,#2,#3]]; M[PFETCH4, TRANSFER@[3,#1,#2,#3]];
M[PSTORE1, TRANSFER@[4,#1,#2,#3]]; M[PSTORE2, TRANSFER@[5,#1,#2,#3]]; M[PSTORE4, TRANSFER@[6,#1,#2,#3]];
M[READMAP, TRANSFER@[7,#1,#2,#3]]; M[WRITEMAP, TRANSFER@[10,#1,#2,#3]];
M[INPUT, REFERENCE@[11, 777, REGISTER@[#1], #2]];
M[DEVICE@, IFG[#3,377, REFUSE@["a device is 0 to 377"]] REFERENCE@[#1, REGISTER@[#2], #3, #4]];
M[IOFETCH4, DEVICE@[12,#1,#2,#3]]; M[IOFETCH20, DEVICE@[13,#1,#2,#3]];
M[IOSTORE4, DEVICE@[14,#1,#2,#3]]; M[IOSTORE20, DEVICE@[15,#1,#2,#3]];
`;
