/* Opens a routine that saves no register. A program may replace it, and the linker drops it if it is unused. */
#define ROUTINE(name) .section .text.name,"ax",@progbits; .balign 2; .weak name; .type name,@function; name: .word 0
