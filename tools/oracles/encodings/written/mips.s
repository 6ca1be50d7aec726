li $2,1; li $2,-1; li $2,0xffff; li $2,0x10000; li $2,0x12345678; li $2,-32769; li $2,0xffff8000; li $2,0x80000000

la $2,outside; la $2,outside+0x8000; la $2,8($3); la $2,0x12345678; lw $2,outside; sw $3,outside; nop

lw $2,outside($2); nop; sw $2,outside($3); sw $2,0x18000($3)

lw $2,0($4); addu $2,$2,$2; lw $3,0($4); addu $2,$2,$2; lw $5,0($4)
1: sw $5,0($4); lw $6,0($4); beq $6,$0,1b; jr $31

mult $2,$3; mflo $2; mult $2,$3; mfhi $4; nop; mthi $2; mflo $2; nop; nop; div $0,$2,$3

lwl $2,0($4); lwr $2,3($4); move $3,$2

.set noreorder; lw $2,0($4); addu $2,$2,$2; jr $ra; nop; .set push; .set reorder; b .; .set pop; j $31; nop

addu $2,$3,4; addu $2,1; and $2,$3,0xff; or $2,$3,0x10000; subu $sp,$sp,8; slt $2,$3,5; sll $2,$3,$4; not $2,$3; negu $2,$3; move $2,$3

1: beqz $2,1b; bnez $2,1b; blt $2,$3,1b; bgeu $2,$3,1b; bne $2,5,1b; bal 1b; jal 1b; j outside; jal $25; jalr $25; b outside

lui $2,%hi(outside+0x8000); lw $3,%lo(outside+0x8000)($2); addiu $2,$2,%lo(outside); lui $2,%hi(0x12348000); addiu $2,$2,%lo(0x12348000)

lw $v0,($a0); sw $s8,-4($sp); addu $t0,$zero,$fp; syscall; break; break 7

.set noreorder; lwc1 $f0,0($4); add.s $f2,$f0,$f0; mtc1 $2,$f4; cvt.d.w $f4,$f4; c.lt.d $f4,$f4; bc1t .; mfc1 $2,$f0; move $3,$2

l.d $f0,8($4); s.d $f0,16($4); l.s $f2,0($4); nop; mov.d $f4,$f0

nop; .balign 8; nop; .p2align 4; nop

mul $2,$3,$4; rol $2,$3,4
