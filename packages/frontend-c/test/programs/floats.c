#include "check.h"

static const double third = 1.0 / 3;
static float rounded = 16777217;

int main(void) {
  double zero = 0, half = 0x1p-1, nan = __builtin_nan("");
  float tenth = 0.1f;
  unsigned long long big = -1;
  short narrow = -3;

  CHECK(third * 3 == 1 && rounded == 16777216 && tenth != 0.1 && (float)0.1 == tenth);
  CHECK((int)(-half * 5) == -2 && (unsigned char)(half * 401) == 200 && (_Bool)half && narrow * half == -1.5);
  CHECK((double)big == 18446744073709551616.0 && (unsigned)(half * 8e9) == 4000000000u);
  CHECK(!(nan > 0) && !(nan <= 0) && nan != nan && (nan ? 1 : 0) && !-zero && half > zero && half >= half);
  CHECK((narrow *= half) == -1 && ++half == 1.5 && HAS_TYPE(tenth + big, float));

  CHECK(__builtin_signbit(-zero) && __builtin_fabs(-half) == half && __builtin_isinf_sign(-1 / zero) == -1);
  CHECK(__builtin_isnan(nan) && !__builtin_isfinite(nan) && __builtin_isunordered(half, nan));
  CHECK(__builtin_fpclassify(0, 1, 2, 3, 4, __DBL_MIN__ / 2 + zero) == 3 && 1 + __DBL_EPSILON__ > 1);
  return 0;
}
