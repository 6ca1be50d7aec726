/* libiberty's demangler: parse the linker's names of C++ functions into trees, and print them. */
#include <bench.h>
#include "demangle.h"

static const char *const names[] = {
    "_ZN4game6Sprite4drawERKNS_6ScreenEii",
    "_ZNSt6vectorIiSaIiEE9push_backERKi",
    "_ZNKSt3mapISsiSt4lessISsESaISt4pairIKSsiEEE4findERS3_",
    "_Z4sortIPN4game5ActorEPFbRKS1_S4_EEvT_S7_T0_",
    "_ZZN5sound5Mixer3runEvE7silence",
    "_ZTVN10__cxxabiv120__si_class_type_infoE",
    "_ZN6MatrixILi3ELi4EsEmLERA3_A4_Ks",
};

static void take(const char *text, size_t length, void *sum) { *(unsigned *)sum = mix_bytes(*(unsigned *)sum, text, length); }

unsigned benchmark(void) {
    unsigned sum = 0;
    for (int round = 0; round < 20; round++)
        for (int i = 0; i < 7; i++) cplus_demangle_v3_callback(names[i], round & 1 ? DMGL_PARAMS | DMGL_ANSI : DMGL_PARAMS | DMGL_VERBOSE, take, &sum);
    return sum;
}
