#define JOIN(a, b) a ## b
#define TEXT(x) #x
#define CALL(f, ...) f(0, ## __VA_ARGS__)
int JOIN(na, me)(int, ...);
int use(void) { return CALL(name) + CALL(name, TEXT("a" + 'b'), __LINE__); }

#include "a.h"
#define NAME <a.h>
#include NAME
#if defined(A_H) && (1 << 2) / 3 > -1 ? 'a' : 0u || __has_include(<b.h>)
word x = __COUNTER__;
#elif !defined B
#error no
#else
#endif

#define SELF SELF + LIST(1)
#define LIST(first, rest...) first __VA_OPT__(,) \
  rest
#pragma push_macro("SELF")
#undef SELF
#pragma pop_macro("SELF")
#line 40 "b.c"
char *where = __FILE__; /* a */ // b

#pragma pack(push, 2)
struct s { char c; long n; };
_Pragma("pack(pop)")
#pragma GCC diagnostic ignored "-Wformat"
#pragma weak w
# 3 "c.h" 1 3
#ifdef X
#elifndef Y
int w<:2:> = <% __has_attribute(packed) %>;
#endif
