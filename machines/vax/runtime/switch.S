/* A process's record starts with its pc, fp and sp. The code that calls the switch has saved whatever else is live. */
#include "routine.h"

ROUTINE(__process_switch)
	movl __previous,%r0
	movab 1f,(%r0)+
	movl %fp,(%r0)+
	movl %sp,(%r0)
	movl __running,%r0
	movl 4(%r0),%fp
	movl 8(%r0),%sp
	jmp *(%r0)+
1:	ret

/*
 * It is jumped to, so it has no mask. Nothing of the last process stays in the registers, where it would make equal
 * states look different to --explore.
 */
	.section .text.__process_begin,"ax",@progbits
	.globl __process_begin
__process_begin:
	clrq %r6; clrq %r8; clrq %r10; clrl %ap
	calls $0,__process_main
