/* Unsigned division from ediv, which is signed. gcc's code calls it by the names __udiv and __urem. */
#include "routine.h"

/* A divisor with its top bit set goes once or not at all. */
#define DIVIDE(dividend, divisor, quotient, remainder) \
	movl dividend,%r2; clrl %r3; \
	movl divisor,%r4; blss 1f; \
	ediv %r4,%r2,quotient,remainder; ret; \
	1: clrl quotient; movl %r2,remainder; \
	cmpl %r2,%r4; blssu 2f; \
	incl quotient; subl2 %r4,remainder; \
	2: ret

ROUTINE(__udivsi3)
	DIVIDE(FIRST, SECOND, %r0, %r1)
ROUTINE(__udiv)
	DIVIDE(4(%ap), 8(%ap), %r0, %r1)
ROUTINE(__umodsi3)
	DIVIDE(FIRST, SECOND, %r1, %r0)
ROUTINE(__urem)
	DIVIDE(4(%ap), 8(%ap), %r1, %r0)

ROUTINE(__divsi3)
	divl3 SECOND,FIRST,%r0
	ret

ROUTINE(__modsi3)
	divl3 SECOND,FIRST,%r2
	mull2 SECOND,%r2
	subl3 %r2,FIRST,%r0
	ret
