/* What each machine's _start calls. */
#include "process.h"
#include <stdlib.h>

extern Action __init_array_start[], __init_array_end[];
int main(int, char **, char **);

SYSTEM _Noreturn void __start_main(long count, char **arguments) {
    char **environment = arguments + count + 1;
    environ = environment;
    for (Action *constructor = __init_array_start; constructor < __init_array_end; constructor++) (*constructor)();
    exit(main(count, arguments, environment));
}
