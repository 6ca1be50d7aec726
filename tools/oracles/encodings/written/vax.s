movl $1,%r0; movl $63,%r0; movl $64,%r0; movl $-1,%r0; movw $300,(%r1)+; movb $-1,-(%sp); movq $-1,%r0; movq $0x123456789,%r2; movq $5,%r2

movl 4(%ap),%r0; movl 200(%fp),%r0; movl 70000(%r1),%r0; movl *4(%ap)[%r2],%r0; movl (%r1)[%r2],%r0; movl *(%r1)+,%r0; movl *$1234,%r0

movl 0(%r1),%r0

movf $0f1.0,%r0; movf $0f0.1,%r0; movd $0d120.0,%r0; movd $0d-2.5,%r0; movd $0d1.00000000000000005551e-01,%r0; movf $0f0.0,%r0

movl outside,%r0; movab outside+4,%r0; movl $outside,%r0; movl outside(%r1),%r0; movl *outside[%r2],%r0; calls $0,outside

near: movl near,%r0; movab 1f,%r0; movab 2f,%r0; .space 200
1: .space 40000
2: nop

1: jeql 1b; jbr 1b; jneq 2f; jbr 2f; jlbs %r0,2f; jsobgtr %r0,2f; jaoblss $4,%r1,2f; jbs $3,%r0,2f; .space 200
2: nop

jeql 2f; jbr 2f; jlbc %r0,2f; jsobgeq %r0,2f; .space 40000
2: nop

jeql outside; jbr outside; jsb outside

casel %r0,$0,$1
1: .word 2f-1b, 3f-1b
2: nop
3: ret
