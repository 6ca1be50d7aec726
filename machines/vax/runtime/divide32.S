/* Unsigned division from ediv, which is signed. gcc's code calls it by the names __udiv and __urem. */
#include "routine.h"

/* A divisor with its top bit set goes once or not at all. */
#define DIVIDE(quotient, remainder) \
	movl 4(%ap),%r2; clrl %r3; \
	movl 8(%ap),%r4; blss 1f; \
	ediv %r4,%r2,quotient,remainder; ret; \
	1: clrl quotient; movl %r2,remainder; \
	cmpl %r2,%r4; blssu 2f; \
	incl quotient; subl2 %r4,remainder; \
	2: ret

ROUTINE(__udivsi3)
	DIVIDE(%r0, %r1)
ROUTINE(__udiv)
	DIVIDE(%r0, %r1)
ROUTINE(__umodsi3)
	DIVIDE(%r1, %r0)
ROUTINE(__urem)
	DIVIDE(%r1, %r0)

ROUTINE(__divsi3)
	divl3 8(%ap),4(%ap),%r0
	ret

ROUTINE(__modsi3)
	divl3 8(%ap),4(%ap),%r0
	mull2 8(%ap),%r0
	subl3 %r0,4(%ap),%r0
	ret
