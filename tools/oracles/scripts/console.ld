/* In the manner of PlayStation kits: a header made of data commands, which looks ahead at sizes. */
EXTERN(boot)
ENTRY(boot)
LOAD_AT = DEFINED(LOAD_AT) ? LOAD_AT : 0x80010000;
MEMORY {
  header    : ORIGIN = (LOAD_AT - 0x800), LENGTH = 2048
  ram (rwx) : org = 0x80010000, len = 2M - 0x10000
}
stack_top = ORIGIN(ram) + LENGTH(ram) - 0x100;
image_size = image_end - LOAD_AT;
SECTIONS {
  .header : {
    BYTE(80); BYTE(83); SHORT(0x2d58); QUAD(0x0102030405060708);
    LONG(ABSOLUTE(boot)); LONG(LOAD_AT); LONG(image_size); LONG(DEFINED(absent) ? absent : stack_top);
    . = 0x800;
  } > header
  .text LOAD_AT : { *(.vectors) *(.text .text.*) . = ALIGN(16); } > ram
  .rodata : ALIGN(32) {
    KEEP (*(SORT_BY_INIT_PRIORITY(.ctors.*)))
    *(EXCLUDE_FILE (*first.o) .rodata*)
    *first.o(.rodata*)
  } > ram =0x5a
  HIDDEN(small = ALIGN(16) + 0x7ff0);
  .data : { *(.data .data.*) *(.fa[r-t]?) . = ALIGN(2048); } > ram
  image_end = .;
  .bss (NOLOAD) : { *(.bss .bss.*) *(COMMON) . = ALIGN((. != 0) ? 4 : 1); } > ram
  heap = .;
  INCLUDE discard.ld
}
ASSERT(image_size % 2048 == 0, "the image is whole sectors")
