/**
 * The program that is measured when the user names none: a little of everything that passes look for. It needs no
 * library, and is right with an `int` of any width.
 */

/** At ten times the scale, its main function is ten times as long, and it has ten times as many others. */
export function sampleProgram(scale: number): string {
  const parts = Array.from({ length: scale }, (_, index) => index + 1);
  return `enum { n = 48, side = 8 };
struct node { struct node *next; unsigned value; };
static struct node nodes[side];
static unsigned char from[n], to[n];
static unsigned short grid[side][side];
unsigned seed = 5, count = n;
${parts.map(helpers).join("")}
int main(void) {
  unsigned sum = seed, length = count;
${parts.map(statements).join("")}
  return sum % 128;
}
`;
}

function helpers(part: number): string {
  return `
static unsigned clamp${part}(unsigned x, unsigned most) { return x > most ? most : x; }
unsigned gcd${part}(unsigned a, unsigned b) { return b ? gcd${part}(b, a % b) : a + ${part}; }
`;
}

function statements(part: number): string {
  return `
  for (unsigned i = 0; i < length; i++) from[i] = clamp${part}(i * 8 + seed * ${part + 2}, 250);
  for (unsigned i = 0; i < length; i++) to[i] = from[i] ^ ${part};
  for (int j = 0; j < side; j++)
    for (int i = 0; i < side; i++) grid[i][j] = to[i + j] * 4 + to[i + j] / ${part + 2};
  for (int i = 0; i < side; i++) nodes[i] = (struct node){i ? &nodes[i - 1] : 0, grid[i][${part % 8}]};
  for (struct node *p = &nodes[side - 1]; p; p = p->next) {
    int step = 2 * ${part};
    switch (p->value % 8) {
      case 0: sum += p->value * 16; break;
      case 1: sum ^= p->value + seed; break;
      case 2: sum -= step > 1 ? step : seed; break;
      case 3: sum <<= 1; break;
      case 5: sum += gcd${part}(p->value, 36); break;
      default: sum++;
    }
    sum += p->value + seed;
  }
  for (int i = 0; i < 3; i++) sum += from[i];
`;
}
