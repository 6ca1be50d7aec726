/* Calls of every kind among static functions, and code that repeats. The status is 0, or the check that failed. */
#include <setjmp.h>
#include <stdarg.h>

#define KEPT static __attribute__((noinline))

struct pair { int a, b; };
struct big { int n[20]; };
volatile int one = 1;
int total, log_[8];
jmp_buf back;

KEPT int seven(int a, char b, short c, int *d, int e, long long f, int *g) { return a + b + c + *d + e + (f >> 32) + *g; }
KEPT struct pair swap(struct pair p) { return (struct pair){p.b, p.a}; }
KEPT struct big doubled(struct big b, int at) { b.n[at] *= 2; return b; }
KEPT int sum(int n, ...) { va_list l; int s = 0; va_start(l, n); while (n--) s += va_arg(l, int); return s; }
KEPT int odd(int n);
KEPT int even(int n) { return n ? odd(n - 1) : 1; }
KEPT int odd(int n) { return n ? even(n - 1) : 0; }
KEPT void leave(int n) { if (n) longjmp(back, n); }
KEPT int tiny(int n) { return n + total; }
KEPT int peek(const int *p) { return *p; }
KEPT int room(int n) { int v[n]; for (int i = 0; i < n; i++) v[i] = i; return peek(v + n - 1); }
__attribute__((noinline)) void note(int a, int b, int c) { log_[a & 7] += b * c; }

/* These repeat their pushes, their reads of the frame and their ends. */
#define REPEATS(name, k) \
  __attribute__((noinline)) int name(int x, int y) { \
    volatile int a = x, b = y; \
    if (x > k) { total += a; total ^= b; total += a - b; note(a, b, 70000); } \
    else { total -= k; total ^= b; total += a - b; note(a, b, 70000); } \
    return total + a + b; \
  }
REPEATS(first, 1) REPEATS(second, 5) REPEATS(third, 9)

int main(void) {
  int n = one, cell = n;
  if (seven(n, n, n, &n, n, (long long)n << 32, &cell) != 7) return 1;
  if (swap((struct pair){n, 2 * n}).a != 2) return 2;
  if (doubled((struct big){{0, 21}}, n).n[1] != 42) return 3;
  if (sum(3, n, 2, 3) != 6 || !even(10 * n) || room(5 * n) != 4) return 4;
  if (tiny(n) + tiny(2 * n) * tiny(3 * n) != 7) return 5;
  int before = peek(&cell);
  cell = 5;
  if (before + peek(&cell) + peek(&cell) != 11) return 6;
  if (first(4 * n, 2) != 14 || second(4 * n, 3) != 8 || third(10 * n, 1) != 30) return 7;
  if (log_[4] != 350000 || log_[2] != 70000) return 8;
  if (setjmp(back)) return 0;
  leave(one);
  return 9;
}
