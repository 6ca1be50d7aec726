/* 32-bit multiplication from mulu's 16 by 16. A cross product is skipped when a high half is zero, as most are. */
#include "routine.h"

ROUTINE(__mulsi3)
#ifdef __ABI_REGISTERS__
	movea.l %d0,%a0
	or.l %d1,%d0
	swap %d0
	tst.w %d0
	bne.s 1f
	move.w %a0,%d0
	mulu.w %d1,%d0
	rts

1:	movea.l %d2,%a1
	move.l %a0,%d2
	swap %d2
	mulu.w %d1,%d2			/* a's high half by b's low one */
	swap %d1
	move.w %a0,%d0
	mulu.w %d1,%d0
	add.w %d0,%d2
	swap %d1
	move.w %a0,%d0
	mulu.w %d1,%d0
	swap %d0
	add.w %d2,%d0
	swap %d0
	move.l %a1,%d2
	rts
#else
	move.w 4(%sp),%d1		/* a's high half */
	bne.s 1f
	move.w 8(%sp),%d1		/* b's high half */
	bne.s 2f
	move.w 6(%sp),%d0
	mulu.w 10(%sp),%d0
	rts

1:	mulu.w 10(%sp),%d1
	move.w 8(%sp),%d0
	beq.s 3f
	mulu.w 6(%sp),%d0
	add.w %d0,%d1
3:	move.w 6(%sp),%d0
	mulu.w 10(%sp),%d0
	swap %d0
	add.w %d1,%d0
	swap %d0
	rts

2:	move.w 6(%sp),%d0
	mulu.w %d0,%d1
	mulu.w 10(%sp),%d0
	swap %d0
	add.w %d1,%d0
	swap %d0
	rts
#endif
