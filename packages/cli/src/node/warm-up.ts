/** Runs the parts of the compiler that most commands need, so that V8 has bytecode for them to keep. */
import { cc } from "../toolchain/commands.ts";
import { memoryHost } from "../toolchain/host.ts";

const program = `
#include <stdint.h>
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#if defined(LARGER) && 2 > 1
typedef struct Node { struct Node *next; uint8_t bytes[8]; short weight; } Node;
#endif
enum { limit = 100 };
static const short table[] = { 1, 2, 3 };
int total, report(const char *format, ...);

static int weigh(const Node *node) {
  int sum = 0;
  for (; node && node->weight != 'x'; node = node->next) sum += LARGER(node->weight, table[sum & 1]);
  return sum;
}

int start(Node *nodes, unsigned count) {
  Node first = { 0 };
  for (unsigned i = 0; i < count; i++) {
    switch (nodes[i].weight % 5) {
      case 0: continue;
      case 1: first = nodes[i]; break;
      default: total -= weigh(&first) * 10 / (int) sizeof first;
    }
    for (int j = 0; j < 8; ++j) nodes[i].bytes[j] ^= (uint8_t) (total >> j);
  }
  while (total > limit || !count) total = report("%d\\n", total << 1);
  return total;
}`;

export async function warmUp(): Promise<void> {
  await import("./main.ts");

  const host = memoryHost({ "program.c": program, "small.c": "int start(void) { return 0; }" });
  for (const target of ["m68k", "mips", "vax"]) {
    for (const level of ["-O0", "-O2"]) await cc(["-t", target, level, "-c", "program.c"], host);
    await cc(["-t", target, "-nostdlib", "-e", "start", "small.c"], host);
  }
}
