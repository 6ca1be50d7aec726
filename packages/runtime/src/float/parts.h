/* Floating numbers as significand times 2 to the exponent, so that the rest of the library needs no format. */
#pragma once
#include "../internal/library.h"

/* Rounds correctly. If the significand is inexact, its lowest bit must be set and lie below the rounding bit. */
float __compose_float(bool negative, uint64_t significand, int exponent);
double __compose_double(bool negative, uint64_t significand, int exponent);

/* The significand of a finite number other than 0, with its top bit set. */
uint64_t __decompose_float(float, int *exponent);
uint64_t __decompose_double(double, int *exponent);
