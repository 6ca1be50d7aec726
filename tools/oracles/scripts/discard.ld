/DISCARD/ : { *(.unwanted) *(.MIPS.abiflags .reginfo .note*) }
