/* Reading standard input, which is streams.in, by character, line, block and format. */
#include <stdio.h>

int main(void) {
    char line[12], block[8] = "";
    int first = getchar(), number, sum = 0;
    ungetc('T', stdin);
    while (fgets(line, sizeof line, stdin) && *line != '-') printf("[%s]", line);
    while (scanf("%d,", &number) == 1) sum += number;
    size_t count = fread(block, 2, 3, stdin);
    printf("%c %d %d %s %d\n", first, sum, (int)count, block, feof(stdin) != 0);
    count = fread(block, 4, 2, stdin);
    printf("%d %d %d\n", (int)count, feof(stdin) != 0, getchar());
    setvbuf(stdout, NULL, _IOFBF, 0);
    for (int i = 0; i < 150; i++) fprintf(stdout, "%d squared is %d%c", i, i * i, i % 6 == 5 ? '\n' : ' ');
}
