movel %a0@,%d0; movew %a0@+,%a1@-; moveb %a0@(4),%a1@(2,%d0:w); movel %a0@(%d1:l),%d0; lea %pc@(1f),%a0
1: jmp %pc@(2,%d0:w)

move.l (4,%a0),(8,%a1,%d2.w); move.l (%a0,%d0.l),%d1; move.l 0(%a0),%d0; move.w 6(%pc,%d0.l),%d0; pea 1.w; pea 1:w; pea 1

move.l #1,%d0; move.l #0xffffffff,%d0; move.l #128,%d0; move.l %d0,%a0; move.w #1,%a0; move.l 0xffff8000,%d0; moveq #-1,%d1

add.l #1,%d0; add.l #9,%d0; add.w #8,%a0; sub.l #100,%a0; cmp.l #0,%a0; cmp.w #1,(%a0); and.b #1,%d0; eor.l #1,%d0; cmp.b (%a0)+,(%a1)+

movem.l %d2-%d7/%a2-%a6,-(%sp); movem.l (%sp)+,%d2/%a2; movem.l #0x3c20,-(%sp); moveml %d0,%a0@; movem.l %d0-%a7,8(%fp); movm.l (%sp)+,#0x43c

MOVE.L %D0,(%A0); move %d0,%d1; link %fp,#-8; link.w %a6,#0; unlk %fp; swap %d0; ext.l %d0; exg %a0,%d0; lsl.l #1,%d0; btst.l #1,%d0

1: jra 1b; jeq 2f; jbsr 2f; jne 1b; dbra %d0,1b; bra.s 1b; bne.b 2f; bsr.w 2f; nop
2: rts

1: bra 1b; beq 1b; bsr 1b

1: bhs 1b; blo.s 1b; jbeq 1b; jbra 1b

jra 1f
1: jeq 1f
1: nop

jeq 1f; jra 1f; jbsr 1f; .space 200
1: nop

jeq 1f; jra 1f; jbsr 1f; .space 40000
1: nop

jeq outside; jra outside; jbsr outside; jsr outside; bsr.w outside; lea outside(%pc),%a0; move.l #outside,%d0; move.w outside.w,%d0

near: jsr near; lea near,%a0; move.l near,%d0; move.l %d0,near; pea near+2; .globl exported
exported: jbsr exported; jsr exported

move.l #2f-1f,%d0; moveq #count,%d1; move.w count(%a0),%d0
1: .word 2f-1b; .long outside-.
2: count = 3

nop | a comment
* another
.dc.b 1; .even; .dc.w 2; .dc.l 3; .ds.w 2
