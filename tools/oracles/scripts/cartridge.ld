/* In the manner of Mega Drive kits: fixed addresses, AT, and tables that count themselves. */
OUTPUT_ARCH(ARCHITECTURE)
SEARCH_DIR(.)
ENTRY(boot)
MEMORY
{
  rom : ORIGIN = 0x00000000, LENGTH = 0x00400000
  ram : ORIGIN = 0x00FF0000, LENGTH = 64K
}
PROVIDE (stack_top = 0x01000000);
PROVIDE (table = 0);
SECTIONS
{
  .text 0x00000000:
  {
    KEEP(*(.vectors)) *(.text.*) *(.text)
    . = ALIGN(0x4);
    list_start = .;
    LONG((list_end - list_start) / 4 - 2)
    *(SORT(.ctors.*))
    LONG(0)
    list_end = .;
    SHORT (0x4E75)
    *(.rodata .rodata.*)
  } > rom
  text_size = SIZEOF (.text);
  .data 0xFF0000 : AT ( ADDR (.text) + SIZEOF (.text) ) { *(.data .data.*) *(.fast) data_end = .; } > ram
  .bss 0xFF0000 + SIZEOF (.data) : { zeros = . ; *(.bss .bss.*) *(COMMON) zeros_end = . ; } > ram
  .stab 0 (NOLOAD) : { *(.stab) }
  INCLUDE discard.ld
}
