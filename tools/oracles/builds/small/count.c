#include "count.h"
#include <string.h>

int count(const char *text, char letter) {
  int found = 0;
  while ((text = strchr(text, letter))) found++, text++;
  return found;
}
