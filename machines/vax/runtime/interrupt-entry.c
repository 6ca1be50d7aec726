/* Where the kernel's interrupts arrive. What follows the handler may switch, so it runs with interrupts allowed. */
void (*__interrupt_serve(void))(void);

__attribute__((__interrupt__)) void __interrupt_entry(void) {
    void (*sequel)(void) = __interrupt_serve();
    if (!sequel) return;
    __asm__ volatile("mtpr $0,$18" ::: "memory", "cc");
    sequel();
}
