/* A jmp_buf holds d2 to d7, the return address, a2 to a6, and the caller's stack pointer. */
#include "routine.h"

ROUTINE(setjmp)
	.weak _setjmp
_setjmp:
	movea.l (%sp)+,%a1
	movea.l (%sp),%a0
	movem.l %d2-%d7/%a1-%a7,(%a0)
	moveq #0,%d0
	jmp (%a1)

ROUTINE(longjmp)
	.weak _longjmp
_longjmp:
	movea.l 4(%sp),%a0
#if __SIZEOF_INT__ == 2
	move.w 8(%sp),%d0
#else
	move.l 8(%sp),%d0
#endif
	bne.s 1f
	moveq #1,%d0
1:	movem.l (%a0),%d2-%d7/%a1-%a7
	jmp (%a1)
