/* Linux takes a call's number in v0. It sets a3 on failure, with the error's number in v0. */
#include "routine.h"

ROUTINE(_exit)
	addiu $v0,$zero,4001
	syscall

#define SYSTEM_CALL(name, number) ROUTINE(name) j system_call; addiu $v0,$zero,number

SYSTEM_CALL(__sys_read, 4003)
SYSTEM_CALL(__sys_write, 4004)
SYSTEM_CALL(__sys_close, 4006)
SYSTEM_CALL(__sys_unlink, 4010)
SYSTEM_CALL(__sys_time, 4013)
SYSTEM_CALL(__sys_lseek, 4019)
SYSTEM_CALL(__sys_rename, 4038)
SYSTEM_CALL(__sys_times, 4043)
SYSTEM_CALL(__sys_brk, 4045)
SYSTEM_CALL(__sys_simulator, 4999)

/* Linux on MIPS has its own values for three of the flags. */
#define MOVE_FLAG(from, shift, distance) andi $t0,$a1,from; shift $t0,$t0,distance; or $t1,$t1,$t0

ROUTINE(__sys_open)
	andi $t1,$a1,0x203		/* O_TRUNC and the access mode */
	MOVE_FLAG(0x40, sll, 2)		/* O_CREAT */
	MOVE_FLAG(0x80, sll, 3)		/* O_EXCL */
	MOVE_FLAG(0x400, srl, 7)	/* O_APPEND */
	move $a1,$t1
	j system_call
	addiu $v0,$zero,4005

	.section .text.system_call,"ax",@progbits
	.balign 4
system_call:
	syscall
	beq $a3,$zero,1f
	nop
	subu $v0,$zero,$v0
1:	jr $ra
	nop
