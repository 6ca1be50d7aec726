/* In the manner of small boards: load regions, code that is copied to RAM, fills and arithmetic. */
MEMORY { flash (rx) : ORIGIN = 0x8000, LENGTH = 32K  sram (w!x) : ORIGIN = 0x200000, LENGTH = 8K }
REGION_ALIAS("ROM", flash);
ENTRY(boot)
SECTIONS {
  .vectors : { KEEP(*(.vectors)) FILL(0xdeadbeef) . = 0x40; inside = 4; } > ROM
  .text : SUBALIGN(16) { *(SORT_BY_NAME(.text*)) . += 3; BYTE(1) } > ROM =0x1234
  .rodata : { *(SORT_BY_ALIGNMENT(.rodata*)) *(.ctors.*) odd = . & 7; absolute_odd = ABSOLUTE(.) & 7; }
  .fast : { fast = .; *(.fast) } > sram AT> ROM
  .data : { data = .; *(.data*) . = ALIGN(4); } > sram
  .bss : { *(.bss*) *(COMMON) } > sram
  .stack (NOLOAD) : { . = ALIGN(8); . += 1K; stack_top = .; } > sram
  .trailer : { LONG(LOADADDR(.data)) LONG(SIZEOF(.data)) LONG(ALIGNOF(.rodata)) } > ROM
  sum = (1 << 4 | 3) * 010 - ~5 % 4 + MAX(2, 9) - MIN(0x10, 17) + LOG2CEIL(100) + (3 > 2 && !0) + ALIGN(21, 8) + 0ffh;
  sum <<= 1;
  INCLUDE discard.ld
}
