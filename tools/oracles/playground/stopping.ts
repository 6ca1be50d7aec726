/** Programs that go wrong, and a page that goes on. */
import type { Scenario } from "./visit.ts";

const endless = '#include <stdio.h>\nint main(void) { puts("begun"); fflush(stdout); for (;;) {} }';
const seven = "int main(void) { return 7; }";

/** Far more than compiles in the time that a case takes. */
const slowSource = [
  "#define DEEP(x) x x x x x x x x",
  ...Array.from({ length: 2000 }, (_, index) => `int f${index}(int a) { DEEP(DEEP(a = a * a + ${index};)) return a; }`),
].join("\n");

export const stopping: readonly Scenario[] = [
  {
    name: "a runaway program is stopped",
    isInSample: true,
    async play(visit) {
      await visit.open({ source: endless });
      await visit.expect("#output .ending", /^Still running after 5,000,\d+ instructions/);
      await visit.press("Run");
      await visit.page.locator("#output .entry", { hasText: /Running….*begun/ }).waitFor();
      await visit.press("Stop");
      await visit.expect("#output .ending, #output pre", ["Stopped.", "begun\n"]);
      await visit.write("source", seven);
      await visit.expect("#output .ending", ["Exit status 7"]);
    },
  },
  {
    name: "a long compile gives way to Stop, and to an edit",
    async play(visit) {
      await visit.open({ source: slowSource });
      await visit.page.getByText("Compiling…").waitFor();
      await visit.press("Stop");
      await visit.expect("#status, [data-target=m68k] .refusal", ["Stopped.", "Stopped."]);
      await visit.press("Run");
      await visit.write("source", seven);
      await visit.expect("#output .ending", ["Exit status 7"]);
    },
  },
  {
    name: "a fault is explained, and endless output is cut short",
    async play(visit) {
      await visit.open({ source: "int main(void) { return *(volatile int *)8; }" });
      await visit.expect("#output .ending", /main/);
      await visit.open({ source: '/* Chatter. */\n#include <stdio.h>\nint main(void) { for (;;) puts("again"); }' });
      await visit.expect("#output pre", /\[Only the first 32 KB are shown.\]$/);
    },
  },
];
