/* All that a cartridge needs before main: the 68000's vectors, Sega's header, and the start-up code. */
#include <stdint.h>

extern char stack_top[], rom_last[], data_in_rom[], data_start[], data_end[], bss_start[], bss_end[];
int main(void);
void vertical_blank(void);

void reset(void) {
    /* Later consoles keep the video processor locked until they are told this. */
    if (*(volatile uint8_t *)0xa10001 & 0x0f) *(volatile uint32_t *)0xa14000 = 0x53454741; /* "SEGA" */
    const char *from = data_in_rom;
    for (char *to = data_start; to != data_end; to++) *to = *from++;
    for (char *to = bss_start; to != bss_end; to++) *to = 0;
    main();
}

__attribute__((interrupt)) static void unexpected(void) {
    for (;;) {}
}

__attribute__((section(".vectors"))) const struct {
    void *stack;
    void (*handlers[63])(void);
} vectors = {stack_top, {reset, [1 ... 28] = unexpected, vertical_blank, [30 ... 62] = unexpected}};

__attribute__((section(".header"))) const struct {
    char console[16], copyright[16], title_in_japan[48], title[48], serial[14];
    uint16_t checksum;
    char devices[16];
    const void *rom[2], *ram[2];
    char extras[64], regions[16];
} header = {
    .console = "SEGA MEGA DRIVE ",
    .title_in_japan = "PASSLOOM",
    .title = "PASSLOOM",
    .serial = "GM 00000000-00",
    .devices = "J",
    .rom = {0, rom_last},
    .ram = {(void *)0xff0000, (void *)0xffffff},
    .regions = "JUE",
};
