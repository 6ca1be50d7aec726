/*
 * 32-bit division from divu's 32 by 16. One divu serves when divisor and quotient fit in 16 bits,
 * and two when only the divisor does. A wider divisor is scaled down for an estimate.
 */
#include "routine.h"

/* Brings an operand to its register and tests it. */
#ifdef __ABI_REGISTERS__
#define OPERAND(place, register) tst.l register
#else
#define OPERAND(place, register) move.l place(%sp),register
#endif

ROUTINE(__udivsi3)
#ifdef __ABI_REGISTERS__
	bra.s divide
#else
	move.l 4(%sp),%d0
	move.w 8(%sp),%d1
	bne.s 2f
	divu.w 10(%sp),%d0
	bvs.s 1f
	andi.l #0xffff,%d0
	rts
1:	move.l 8(%sp),%d1
	bra divide_twice
2:	move.l 8(%sp),%d1
	bra divide_wide
#endif

	.weak __umodsi3
	.type __umodsi3,@function
__umodsi3:
#ifdef __ABI_REGISTERS__
	bsr.s divide
#else
	move.l 4(%sp),%d0
	move.w 8(%sp),%d1
	bne.s 3f
	divu.w 10(%sp),%d0
	bvs.s 2f
1:	clr.w %d0
	swap %d0
	rts
2:	clr.w %d0
	swap %d0
	divu.w 10(%sp),%d0
	move.w 6(%sp),%d0
	divu.w 10(%sp),%d0
	bra.s 1b
3:	move.l 8(%sp),%d1
	bsr divide_wide
#endif
	move.l %d1,%d0
	rts

	.weak __divsi3
	.type __divsi3,@function
__divsi3:
	OPERAND(8, %d1)
	bmi.s 2f
	OPERAND(4, %d0)
	bpl.s divide
	neg.l %d0
1:	bsr.s divide
	neg.l %d0
	rts
2:	neg.l %d1
	OPERAND(4, %d0)
	bpl.s 1b
	neg.l %d0

/* Each of these three divides d0 by d1, and leaves the quotient in d0 and the remainder in d1. */
divide:
	cmpi.l #0xffff,%d1
	bhi.s divide_wide
	divu.w %d1,%d0
	bvs.s divide_twice
	swap %d0
	move.w %d0,%d1
	clr.w %d0
	swap %d0
	rts

divide_twice:
	movea.w %d0,%a0			/* the dividend's low half */
	clr.w %d0
	swap %d0
	divu.w %d1,%d0
	movea.w %d0,%a1			/* the quotient's high half */
	move.w %a0,%d0
	divu.w %d1,%d0
	swap %d0
	move.w %d0,%d1
	move.w %a1,%d0
	swap %d0
	rts

/* Both are shifted until the divisor fits in 16 bits. Their quotient is right or 1 too large. */
divide_wide:
	cmp.l %d1,%d0
	bcc.s 1f
	move.l %d0,%d1
	moveq #0,%d0
	rts
1:	move.l %d2,-(%sp)
	movea.l %d0,%a0
	movea.l %d1,%a1
	move.l #0xfffff,%d2
	bra.s 3f
2:	lsr.l #4,%d0
	lsr.l #4,%d1
3:	cmp.l %d2,%d1
	bhi.s 2b
	lsr.l #4,%d2
4:	lsr.l #1,%d0
	lsr.l #1,%d1
	cmp.l %d2,%d1
	bhi.s 4b
	divu.w %d1,%d0
	and.l %d2,%d0
	subq.l #1,%d0			/* now right or 1 too small, so its product cannot overflow */
	move.l %a1,%d1
	move.w %d1,%d2
	swap %d1
	mulu.w %d0,%d1
	mulu.w %d0,%d2
	swap %d1
	add.l %d2,%d1
	neg.l %d1
	add.l %a0,%d1
	cmp.l %a1,%d1
	bcs.s 5f
	sub.l %a1,%d1
	addq.l #1,%d0
5:	move.l (%sp)+,%d2
	rts

	.weak __modsi3
	.type __modsi3,@function
__modsi3:
	OPERAND(8, %d1)
	bpl.s 1f
	neg.l %d1
1:	OPERAND(4, %d0)
	bmi.s 3f
	cmpi.l #0xffff,%d1
	bhi.s 2f
	divu.w %d1,%d0
	bvs.s 2f
	clr.w %d0
	swap %d0
	rts
2:	bsr divide
	move.l %d1,%d0
	rts
3:	neg.l %d0
	bsr divide
	move.l %d1,%d0
	neg.l %d0
	rts
