const long long wide[2] __attribute__((aligned(8))) = {1, -2};
const char name[] = "second";
int table[3] = {1, 2, 3};
const char *pointer = name;
char zeros_in_c[33];

int unused(int x) { return x + wide[x]; }
int look(int x) { return table[x] + zeros_in_c[x]; }
int run(int x) { return x ? look(x) + *pointer : 0; }
