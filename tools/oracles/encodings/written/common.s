.data; .long 1+2*3, 1<<4+1, 7&3+1, 6|1*2, -7/2, -7%3, ~0, !5, 3>2, 3==4, 1&&2, 0||0, 010, 0b101, 0x1F, 'a, '\n, -1>>40

.data; .quad 0xffffffffffffffff, 0x123456789abcdef0, -2, 1<<62; .short -1, 65535; .word 5; .byte 255, -128

.data; .ascii "a;b#c|d", "\n\t\\\"\101\x41z\0"; .asciz "é", "b"; .string "/* x */"

.data; .byte 1; .balign 4; .byte 2; .p2align 3,0x55; .byte 3; .balign 16,7,2; .byte 4; .balignw 4,0x1234; .align 2; .byte 5

.data; .byte 1
label: .long label; .byte 2; .4byte 3; .2byte 4; .byte 5; .short 6

.data; .space 3,9; .zero 2; .skip 1; .fill 2,2,0x102; .fill 3; .org 32,1; .byte 7; . = . + 3; .byte 8

.data; .float 1.5, -0.1, 3e10; .double 0.1, -2.5e-3, 0d1.0e+0

.data; .uleb128 0, 127, 128, 624485, 2f-1f; .sleb128 -1, 63, 64, -123456
1: .space 200
2:

.data; n = 1; .byte n; .set n, n+1; .byte n, later; .equ later, 9; size = 2f - 1f; .byte size
1: .byte 0, 0
2: .byte 2b-1b, . - 1b

.data; .rept 3; .byte 1; .irp x,4,5; .byte \x; .endr; .endr; .irpc c,123; .byte \c; .endr; .rept 0; .byte 9; .endr

.data
.macro sum from=0, to=5
.byte \from
.if \to-\from
sum "(\from+1)",\to
.endif
.endm
sum; sum 2 4; sum to=1

.data
.macro named name:req, rest:vararg
\name\()_x: .byte \@, \rest
.ifb \name; .byte 99; .else; .exitm; .endif
.byte 98
.endm
named a, 1, 2, 3
named b, b_x - a_x

.data; .if 0; .if 1; .byte 1; .else; .byte 2; .endif; .elseif 1; .byte 3; .else; .byte 4; .endif
.ifdef nothing; .byte 5; .endif; .ifndef nothing; .byte 6; .endif; .ifc a,a; .byte 7; .endif; .ifgt 0; .byte 8; .endif

.data; .byte 1 /* a comment
over lines */ ; .byte 2 /* and */ + 1
# 7 "other.c"
.pushsection .rodata.x,"a",@progbits; .byte 3; .popsection; .byte 4; .section .rodata; .byte 5; .previous; .byte 6

.data; .long outside+4, "odd name", here-8, shared, own; .comm shared,8,4; .lcomm own,4
here: .set alias, here+1; .long alias
