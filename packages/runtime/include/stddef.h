#pragma once

typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;

typedef union {
    long __long;
    void *__pointer;
#ifdef __SIZEOF_LONG_LONG__
    long long __long_long;
#endif
#ifdef __SIZEOF_DOUBLE__
    long double __long_double;
#endif
} max_align_t;

#undef NULL
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)
