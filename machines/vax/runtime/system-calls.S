/* chmk takes the call's number, and finds its arguments through ap. It sets C on failure, with the error in r0. */
#include "routine.h"

#define SYSTEM_CALL(name, number) ROUTINE(name); chmk number; bcc 1f; mnegl %r0,%r0; 1: ret

ROUTINE(_exit)
	pushl FIRST
	pushl $1
	movl %sp,%ap
	chmk $1

SYSTEM_CALL(__sys_read, $3)
SYSTEM_CALL(__sys_write, $4)
SYSTEM_CALL(__sys_open, $5)
SYSTEM_CALL(__sys_close, $6)
SYSTEM_CALL(__sys_unlink, $10)
SYSTEM_CALL(__sys_time, $13)
SYSTEM_CALL(__sys_lseek, $19)
SYSTEM_CALL(__sys_times, $43)
SYSTEM_CALL(__sys_rename, $128)
SYSTEM_CALL(__sys_simulator, $4999)

/* A system without this call is a bare machine. There the heap may have all from _end to 8 MiB below the stack. */
ROUTINE(__sys_brk)
	chmk $17
	bcc 1f
	movl 4(%ap),%r1
	subl3 $0x800000,%sp,%r0
	cmpl %r1,%r0
	bgtru 2f
	cmpl %r1,$_end
	blssu 2f
	movl %r1,bare_end
2:	movl bare_end,%r0
1:	ret

	.section .data.bare_end,"aw",@progbits
	.balign 4
bare_end:
	.long _end
