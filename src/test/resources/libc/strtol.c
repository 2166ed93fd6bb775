/* Reading integers: the limits of each type in several bases, then random text. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "seeded.h"

static void attempt(const char *text, int base, int show) {
    if (show) printf("\"%s\" base %d:", text, base);
    for (int is_signed = 0; is_signed < 2; is_signed++) {
        char *end = NULL;
        errno = 0;
        unsigned long value = is_signed ? (unsigned long)strtol(text, &end, base) : strtoul(text, &end, base);
        int error = errno;
        mix(value), mix(offset(end, text)), mix(error);
        if (show) printf(" %lx end %ld errno %d;", value, offset(end, text), error);
    }
    if (show) putchar('\n');
}

int main(void) {
    static const char *const edges[] = {"", " ", "-", "+-1", "- 1", "0", "-0", "0x", "0X1f", "0xg", "-0x", "08", "017",
        "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
        "18446744073709551615", "18446744073709551616", "-18446744073709551615", "-18446744073709551616",
        "ffffffffffffffff", "10000000000000000z", "000000000000000000000000012", "1@", "1`", "1[", "1{", "1:", "1/"};
    static const char *const pieces[] = {" ", "-", "+", "0", "0x", "1", "7", "9", "f", "Z", "101", "777777", "922337203685477580", "\v", "\351"};
    static const int bases[] = {0, 0, 2, 8, 10, 10, 16, 36, 7, 1, 37, -1};
    for (unsigned i = 0; i < sizeof edges / sizeof *edges; i++)
        for (int base = 0; base <= 16; base += 16) attempt(edges[i], base, 1);
    for (int i = 0; i < 4000; i++) {
        char text[100] = "";
        for (int n = below(6); n; n--) strcat(text, ONE_OF(pieces));
        attempt(text, ONE_OF(bases), 0);
    }
    printf("random %016lx\n", digest);
    printf("%d %d %d %ld %lld\n", atoi(" -42x"), atoi("x"), atoi("4294967295") < 0, atol("010"), atoll("-5000000000"));
    printf("%lld %llu %jd %ju\n", strtoll("-z", NULL, 36), strtoull("-1", NULL, 2), strtoimax("-9", NULL, 0), strtoumax("0x9", NULL, 0));
    return 0;
}
