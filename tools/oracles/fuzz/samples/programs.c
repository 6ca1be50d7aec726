int sum(const short *restrict p, unsigned n) { register int s = 0; while (n--) s += *p++ * 3; return s ? s : -1; }

struct point { int x, y; char name[4]; } origin = { .y = 2, .name = "ab" }, *last = &origin;
struct point moved(struct point p) { p.x += last->y; return p; }

struct flags { unsigned a : 3; signed b : 5; int : 0; _Bool c : 1; } f = { 1, -2 };
int bump(void) { f.a++; f.b <<= 1; return f.c = f.a > f.b; }

enum colour { red, green = 5, blue };
int name(enum colour c) { switch (c) { case red: return 'r'; case 5 ... 6: break; default: c = blue; } return c; }

double mix(float a, int n) { static const double half = 0x1p-1; return a < 1e3f ? a * half : (double)n / 2.5; }

unsigned long long wide(long long a, int n) { return (a >> n | 1ULL << 40) + __builtin_popcountll(a); }

typedef int (*handler)(int, char **);
extern handler table[];
int call(int i) { return (*table[i])(sizeof(handler), 0) || !table[0]; }

int total(int n, ...) { __builtin_va_list a; __builtin_va_start(a, n); n += __builtin_va_arg(a, int); __builtin_va_end(a); return n; }

int grid(int n, int m[n][2]) { int v[n + 1]; typedef char row[n]; v[0] = sizeof v + sizeof(row); return m[1][1] + *v; }

int jump(int i) { static void *to[] = { &&a, &&b }; goto *to[i]; a: i++; b: if (i < 9) goto a; return i; }

union cell { long n; char c[4]; struct { short lo, hi; }; } cells[2] = { [1].hi = 3, [0] = { .c = { 1, 2 } } };
char *inside = &cells[1].c[2] - 1;
int low(long n) { return ((union cell)n).lo; }

int block(int a) { __auto_type b = ({ typeof(a) t = a; t * t; }); do { if (b & 1) continue; else break; } while (--b); return b ?: a, a; }

int old(a, b) char *b; { return a + b[0] + other(a); }

_Static_assert(_Alignof(char) == 1, "no");
_Alignas(4) char buffer[3 * 2 % 4];
int kind(void) { return _Generic(buffer, char *: 1, int: 2, default: 3); }

struct __attribute__((packed)) header { char tag; long size __attribute__((aligned(2))); int rest[]; };
long size(volatile struct header *h) { return h->size + __builtin_offsetof(struct header, rest[1]); }

static inline int twice(int x) { return x << 1; }
int real(void) { return twice(2); }
int other(void) __attribute__((weak, alias("real")));
__attribute__((constructor, section(".text.x"))) static void start(void) {}

const char *words[] = { "a\n" "\x41\101", u8"\u00e9", [3 ... 4] = 0 };
int letter(void) { return L"wide"[1] + u'x' + '\0' + *__func__; }

int literal(int n) { int *p = (int[]){ 1, n }, a[2][2] = { 1, { 2 }, n }; for (int i = 0; i != 2; ++i) p[i] ^= ~a[i][0]; return p - a[1]; }

int opaque(int x, int *p) { __asm__ volatile("" : "+r"(x), [out] "=m"(*p) : "i"(3) : "memory"); return x; }
extern int renamed asm("real_name");

void drop(int *);
int checked(int a) { int r __attribute__((cleanup(drop))); return __builtin_expect(__builtin_add_overflow(a, 1, &r), 0) && __builtin_constant_p(a); }

int printf(const char *, ...) __attribute__((format(printf, 1, 2)));
void show(char *s) { char t[4] = "abc"; __builtin_memcpy(t, s, 2); printf("%*s %ld", 2, t, (long)__builtin_strlen("x")); }

struct node;
struct node { struct node *next; void (*visit)(void); unsigned char n; };
_Noreturn void stop(void);
void walk(struct node *p) { for (; p; p = p->next) p->n /= 2, p->visit(); (void)0; stop(); }

int pick(void *p) { return __builtin_choose_expr(__builtin_types_compatible_p(int, long), 1, (char *)__builtin_alloca(4) == p + 1); }

float limit = __builtin_huge_valf() > 1 ? 1.0 / 3 : (int)2.5;
int odd(double d) { return __builtin_isnan(d) + !d + (unsigned char)-d; }
