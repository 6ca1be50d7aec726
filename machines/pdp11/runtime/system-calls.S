/* The system takes words in r0 to r2. The library passes longs and pointers, so each call says where its words are. */
#include "routine.h"

#define SYSTEM_CALL(name, number, second, third) \
	ROUTINE(name) mov %r2,-(%sp); \
	mov 4(%sp),%r0; mov 4+second(%sp),%r1; mov 4+third(%sp),%r2; \
	trap number; jmp finish

SYSTEM_CALL(_exit, 1, 0, 0)
SYSTEM_CALL(__sys_read, 3, 4, 6)
SYSTEM_CALL(__sys_write, 4, 4, 6)
SYSTEM_CALL(__sys_open, 5, 2, 6)
SYSTEM_CALL(__sys_close, 6, 0, 0)
SYSTEM_CALL(__sys_unlink, 10, 0, 0)
SYSTEM_CALL(__sys_time, 13, 0, 0)
SYSTEM_CALL(__sys_brk, 17, 0, 0)
SYSTEM_CALL(__sys_lseek, 19, 4, 8)
SYSTEM_CALL(__sys_times, 43, 0, 0)
SYSTEM_CALL(__sys_rename, 128, 2, 0)
SYSTEM_CALL(__sys_simulator, 255, 4, 6)

/* Makes a long of the result, or of the negated error. mov leaves C alone. */
	.section .text.finish,"ax",@progbits
	.balign 2
finish:
	mov (%sp)+,%r2
	mov $0,%r1
	bcc 1f
	neg %r0
	com %r1
1:	rts %pc
