int count(const char *text, char letter);
extern const int expected;
