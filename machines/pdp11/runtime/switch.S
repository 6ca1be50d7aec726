/* A process's record starts with its pc, r5 and sp. The code that calls the switch has saved whatever else is live. */
#include "routine.h"

ROUTINE(__process_switch)
	mov __previous,%r0
	mov (%sp)+,(%r0)+
	mov %r5,(%r0)+
	mov %sp,(%r0)
	mov __running,%r0
	mov 2(%r0),%r5
	mov 4(%r0),%sp
	jmp *(%r0)+

ROUTINE(__process_begin)
	jsr %pc,__process_main

/* The description gives no interrupts, so nothing comes here. */
ROUTINE(__interrupt_entry)
	rts %pc
