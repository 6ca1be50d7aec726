/* Where the kernel's interrupts arrive. What follows the handler may switch, so it runs with interrupts allowed. */
void (*__interrupt_serve(void))(void);

__attribute__((__interrupt__)) void __interrupt_entry(void) {
    void (*sequel)(void) = __interrupt_serve();
    if (!sequel) return;
    /* The next interrupt will overwrite the status and the address to go back to. */
    unsigned status, address;
    __asm__ volatile("mfc0 %0,$12; mfc0 %1,$14; nop" : "=r"(status), "=r"(address));
    __asm__ volatile("mtc0 %0,$12" :: "r"(status | 1) : "memory");
    sequel();
    __asm__ volatile("mtc0 %0,$12; nop; nop; mtc0 %1,$14" :: "r"(status), "r"(address) : "memory");
}
