/* Linux takes a call's number in d0 and its arguments in d1 to d3. A failure is already a negated number. */
#include "routine.h"

ROUTINE(_exit)
#ifdef __ABI_REGISTERS__
	move.l %d0,%d1
#elif __SIZEOF_INT__ == 2
	move.w 4(%sp),%d1
#else
	move.l 4(%sp),%d1
#endif
	moveq #1,%d0
	trap #0

#define SYSTEM_CALL(name, number) ROUTINE(name) moveq number,%d0; jmp system_call

SYSTEM_CALL(__sys_read, #3)
SYSTEM_CALL(__sys_write, #4)
SYSTEM_CALL(__sys_open, #5)
SYSTEM_CALL(__sys_close, #6)
SYSTEM_CALL(__sys_unlink, #10)
SYSTEM_CALL(__sys_time, #13)
SYSTEM_CALL(__sys_lseek, #19)
SYSTEM_CALL(__sys_rename, #38)
SYSTEM_CALL(__sys_times, #43)
SYSTEM_CALL(__sys_brk, #45)
ROUTINE(__sys_simulator) move.l #4999,%d0; jmp system_call

	.section .text.system_call,"ax",@progbits
	.balign 2
system_call:
	movea.l %d2,%a0
	movea.l %d3,%a1
	movem.l 4(%sp),%d1-%d3
	trap #0
	move.l %a0,%d2
	move.l %a1,%d3
	rts
