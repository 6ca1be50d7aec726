/* Opens a routine that a program may replace, in a section that the linker drops if it is unused. */
#define ROUTINE(name) .section .text.name,"ax",@progbits; .balign 2; .weak name; .type name,@function; name:
