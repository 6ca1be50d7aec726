/* Prints arguments and results of math.h's functions, for ulps.c to judge. */
#include "check.h"
#include "functions.h"
#include <math.h>

static double argument(int low, int high) { return below(3) ? between_powers(low, high) : any_double(); }

int main(void) {
    for (int left = 20 * ROUNDS; left; left--) {
        double x, y = 0, z;
#define PRINT(name, result) printf(#name " %llx %llx %llx\n", double_bits(x), double_bits(y), double_bits(result));
#define UNARY(name, allowed, low, high) x = argument(low, high); PRINT(name, name(x))
#define BINARY(name, allowed, low, high) x = argument(low, high); y = argument(low, high); PRINT(name, name(x, y))
        UNARY_FUNCTIONS(UNARY)
        BINARY_FUNCTIONS(BINARY)
        z = below(2) ? any_double() : -(x * y);
        printf("fma %llx %llx %llx %llx\n", double_bits(x), double_bits(y), double_bits(fma(x, y, z)), double_bits(z));
    }
}
