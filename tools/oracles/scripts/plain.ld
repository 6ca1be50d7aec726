/* No regions: the location counter alone, with orphans, a gap, and two overlays at one address. */
ENTRY(boot)
stack_top = 0x7000;
SECTIONS {
  . = 0x1000;
  .text : { *(.vectors) *(.text*) }
  .rodata : { *(.rodata*) }
  . = ALIGN(0x100) + 0x20;
  .data : { *(.data*) }
  end_of_data = .;
  .one 0x4000 : AT(0x2000) { *(.fast) }
  .two 0x4000 : AT(LOADADDR(.one) + SIZEOF(.one)) { *(.ctors.*) }
  . = 0x5000;
  .bss : { *(.bss*) *(COMMON) }
  INCLUDE discard.ld
}
