#include <stdio.h>

int scale(int x) { return x * 8 + x * 1024; }

int main(void) { printf("%d\n", scale(3)); }
