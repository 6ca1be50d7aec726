/* Reads the text in the Input box. */
#include <stdio.h>

int main(void) {
  int lines = 0, words = 0, inside = 0, c;
  while ((c = getchar()) != EOF) {
    switch (c) {
    case '\n':
      lines++;
      /* fall through */
    case ' ':
    case '\t':
      inside = 0;
      break;
    default:
      words += !inside;
      inside = 1;
    }
  }
  printf("%d lines, %d words\n", lines, words);
  return 0;
}
