	.section .vectors,"a"
	.globl boot
	.balign 4
boot:	.4byte stack_top, run, table, shared
	.section .rodata.text,"a"
	.asciz "first"
	.section .ctors.200,"a"
	.balign 4
	.4byte run + 2
	.section .ctors.100,"a"
	.balign 4
	.4byte run + 4
	.section .fast,"aw"
	.balign 2
	.ascii "copied"
	.section .unwanted,"a"
	.ascii "never seen"
	.comm shared, 10, 4
