/* A program returns 0, or the line of the first check that fails.  */
#define CHECK(condition) do { if (!(condition)) return __LINE__; } while (0)
#define HAS_TYPE(expression, type) _Generic((expression), type: 1, default: 0)
