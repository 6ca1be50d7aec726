/* A jmp_buf holds d2 to d7, the return address, a2 to a6, and the caller's stack pointer. */
#include "routine.h"

ROUTINE(setjmp)
	.weak _setjmp
_setjmp:
	movea.l (%sp)+,%a1
#ifndef __ABI_REGISTERS__
	movea.l (%sp),%a0
#endif
	movem.l %d2-%d7/%a1-%a7,(%a0)
	moveq #0,%d0
	jmp (%a1)

ROUTINE(longjmp)
	.weak _longjmp
_longjmp:
#if __SIZEOF_INT__ == 2
#define INT(operation) operation.w
#else
#define INT(operation) operation.l
#endif
#ifdef __ABI_REGISTERS__
	INT(tst) %d0
#else
	movea.l 4(%sp),%a0
	INT(move) 8(%sp),%d0
#endif
	bne.s 1f
	moveq #1,%d0
1:	movem.l (%a0),%d2-%d7/%a1-%a7
	jmp (%a1)
