/* A cartridge: the vectors and the header, then code and constants, then the first values of the variables. */
OUTPUT_ARCH(m68k)
ENTRY(reset)

MEMORY {
  rom (rx) : ORIGIN = 0, LENGTH = 128K
  ram (w)  : ORIGIN = 0xff0000, LENGTH = 64K
}

SECTIONS {
  .vectors : { KEEP(*(.vectors)) } > rom
  .header  : { KEEP(*(.header)) } > rom
  .text    : { *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(2); } > rom
  .data    : { data_start = .; *(.data .data.*) data_end = .; } > ram AT> rom
  .bss     : { bss_start = .; *(.bss .bss.*) *(COMMON) bss_end = .; } > ram
}

data_in_rom = LOADADDR(.data);
rom_last = data_in_rom + SIZEOF(.data) - 1;
stack_top = ORIGIN(ram) + LENGTH(ram);

ASSERT(ADDR(.header) == 0x100 && SIZEOF(.header) == 0x100, "the console looks for a header of 256 bytes at 0x100")
