/* Opens a routine that saves no register. A program may replace it, and the linker drops it if it is unused. */
#define ROUTINE(name) .section .text.name,"ax",@progbits; .balign 2; .weak name; .type name,@function; name: .word 0

/* Where the first two arguments are, and what lies above a list of one. */
#ifdef __ABI_REGISTERS__
#define FIRST %r0
#define SECOND %r1
#define PAST_FIRST 4(%ap)
#else
#define FIRST 4(%ap)
#define SECOND 8(%ap)
#define PAST_FIRST 8(%ap)
#endif
