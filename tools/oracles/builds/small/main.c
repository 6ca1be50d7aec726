#include "count.h"

int main(int argc, char **argv) { return argc != 2 || count(argv[1], 'a') != EXPECTED; }
