/* The printf family: chosen edges, then random conversions. */
#define _GNU_SOURCE
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "seeded.h"

/* Goes through every routine that takes a va_list. */
static void each_way(const char *format, ...) {
    char text[100], *made;
    for (int way = 0; way < 6; way++) {
        va_list arguments;
        va_start(arguments, format);
        fflush(stdout);
        int size = way == 0   ? vprintf(format, arguments)
                   : way == 1 ? vfprintf(stdout, format, arguments)
                   : way == 2 ? vdprintf(1, format, arguments)
                   : way == 3 ? vsprintf(text, format, arguments)
                   : way == 4 ? vsnprintf(text, 9, format, arguments)
                              : vasprintf(&made, format, arguments);
        va_end(arguments);
        printf("%s = %d\n", way < 3 ? "" : way < 5 ? text : made, size);
    }
    free(made);
}

static void edges(void) {
    char text[16], *made, *none = NULL;
    printf("%d %d %ld %lu %lld %jd %zu %td\n", INT_MIN, INT_MAX, LONG_MIN, ULONG_MAX, LLONG_MAX, INTMAX_MIN, SIZE_MAX, PTRDIFF_MIN);
    printf("%" PRId8 " %" PRIx16 " %" PRIo32 " %" PRIX64 " %" PRIuPTR "\n", (int8_t)-3, UINT16_MAX, UINT32_MAX, UINT64_MAX, UINTPTR_MAX);
    printf("[%.0d] [%+.0d] [%#.0o] [%#o] [%#x] [%#.3o] [%'d] [%%] [%5%]\n", 0, 0, 0, 0, 0, 8, 1234567);
    printf("[%s] [%.5s] [%.6s] [%8s] [%p] [%-7p] [%.2p]\n", none, none, none, none, none, none, none);
    printf("[%*d] [%*d] [%.*d] [%.*d] [%0*d] [%y]\n", 4, 1, -4, 2, 3, 3, -3, 4, -5, 5);
    for (size_t size = 0; size < 8; size++) {
        memset(text, '#', sizeof text);
        printf("%d ", snprintf(text, size, "a%c%3d", 0, 12));
        for (int i = 0; i < 8; i++) putchar(text[i] ? text[i] : '0');
        putchar('\n');
    }
    union { signed char c; short s; int i; long l; } counts[4];
    memset(counts, 0x11, sizeof counts);
    snprintf(NULL, 0, "%300d%hhn.%hn.%n.%ln", 1, &counts[0].c, &counts[1].s, &counts[2].i, &counts[3].l);
    printf("%lx %lx %lx %lx\n", counts[0].l, counts[1].l, counts[2].l, counts[3].l);

    const char *refused[] = {"%", "%-5l", "%2147483648d", "%.99999999999999999999d"};
    for (int i = 0; i < 4; i++) printf("%s gives %d\n", refused[i], snprintf(text, sizeof text, refused[i], 1));

    int size = asprintf(&made, "%5000s|%-5000d|%.5000x", "a", 2, 3);
    mix_bytes(made, size + 1);
    printf("%d %016lx\n", size, digest);
    free(made);
    each_way("%d %s %c %ld %d %d %d %d %d %s", 1, "two", '3', 4L, 5, 6, 7, 8, 9, "ten");
    sprintf(text, "%d%d%d%d%d%d%d%d%d", 1, 2, 3, 4, 5, 6, 7, 8, 9);
    fprintf(stdout, "%s%d%d%d%d%d%d%d\n", text, 1, 2, 3, 4, 5, 6, 7);
    fflush(stdout);
    dprintf(1, "%1100d%d%d%d%d%d%d\n", 1, 2, 3, 4, 5, 6, 7);
    size = dprintf(99, "lost");
    printf("closed descriptor %d %d\n", size, errno == EBADF);
}

static void random_conversion(int show) {
    static const char *const sizes[] = {"", "", "hh", "h", "l", "ll", "j", "z", "t"};
    static const char *const words[] = {"", "a", "weir", "a longer piece of text", NULL};
    char format[32], text[128], *f = format, letter = "ddiuoxXcsp"[below(10)];
    *f++ = '%';
    for (int flags = below(4); flags; flags--) *f++ = "-+ #0"[below(5)];
    if (below(2)) f += sprintf(f, "%d", 1 + below(24));
    if (below(2)) *f++ = '.', f += sprintf(f, "%.0d", below(below(2) ? 3 : 24));
    if (!strchr("csp", letter)) f = stpcpy(f, ONE_OF(sizes));
    *f++ = letter, *f = 0;
    unsigned long value = below(6) ? any_size() : 0;
    if (below(3) == 0) value = -value;
    if (letter == 'c') value = '!' + below(90);
    int size = letter == 's' ? sprintf(text, format, ONE_OF(words)) : sprintf(text, format, value);
    mix_bytes(text, size + 1);
    if (show) printf("%s [%s]\n", format, text);
}

int main(void) {
    edges();
    for (int i = 1; i <= 4000; i++) {
        random_conversion(i <= 60);
        if (i % 500 == 0) printf("%d conversions %016lx\n", i, digest);
    }
    return 0;
}
