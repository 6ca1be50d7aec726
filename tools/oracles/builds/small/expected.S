	.data
	.globl expected
	.balign 4
expected:
	.long 1 + 2
