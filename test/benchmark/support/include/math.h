/* Declared for library code that no program reaches. */
double frexp(double, int *);
