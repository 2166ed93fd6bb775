/* The scanf family: standard input, chosen edges, then random formats on random text. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include "seeded.h"

static int by_list(int way, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int stored = way == 0 ? vscanf(format, arguments) : way == 1 ? vfscanf(stdin, format, arguments) : vsscanf("77", format, arguments);
    va_end(arguments);
    return stored;
}

static void attempt(const char *text, const char *format, int show) {
    unsigned long slots[4][5];
    for (int i = 0; i < 20; i++) slots[i / 5][i % 5] = 0x2323232323232323;
    int stored = sscanf(text, format, slots[0], slots[1], slots[2], slots[3]);
    mix(stored);
    for (int i = 0; i < 20; i++) mix(slots[i / 5][i % 5]);
    if (show) printf("\"%s\" by \"%s\": %d %lx %lx %lx\n", text, format, stored, slots[0][0], slots[1][0], slots[2][0]);
}

static void standard_input(void) {
    int n[9], stored;
    char word[16], line[32];
    stored = scanf("%d %d %d %d %d %d %d %d %d", n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8);
    printf("%d: %d %d, then %d\n", stored, n[0], n[8], getchar());
    stored = scanf("%d", n);
    printf("%d, then %c\n", stored, getchar());
    stored = fscanf(stdin, "%15s %31[^\n]", word, line);
    printf("%d: %s|%s\n", stored, word, line);
    for (int way = 0; way < 3; way++) stored = by_list(way, "%i", n), printf("%d: %d\n", stored, n[0]);
    stored = scanf("%d", n);
    printf("%d %d\n", stored, feof(stdin) != 0);
}

int main(void) {
    static const char *const edges[][2] = {
        {"", "%d"}, {" ", "%s"}, {"", "%n"}, {"", "x"}, {"y", "x"}, {"1", "%d%d"}, {"1", "%*d%d"}, {"-", "%d"},
        {"0x", "%x%n"}, {"0x1g", "%i%c"}, {"089", "%i%d"}, {"12345", "%2d%2hd%hhd"}, {"-12", "%1d"},
        {"99999999999999999999", "%ld"}, {"-99999999999999999999", "%ld"}, {"-99999999999999999999", "%lu"},
        {"-9223372036854775808", "%lld"}, {"-1", "%zu"}, {"0x7f", "%p"}, {" % 5", "%%%d"}, {" ab", "%c%5c"},
        {"]a-z", "%[]a]%[-]%[^]]"}, {"b-d", "%[a-c]%[z-a]"}, {"abc", "%[abc"}, {"a", "%"}, {"1 ,2", "%d,%d"}};
    static const char *const directives[] = {"%d", "%ld", "%hhu", "%3i", "%li", "%lx", "%2X", "%ho", "%*d", "%s", "%2s",
        "%c", "%3c", "%*c", "%[0-7]", "%4[^ ,]", "%*[a-fx-]", "%n", "%hhn", " ", ",", "%%"};
    static const char *const pieces[] = {"0", "1", "7", "9", "0x", "-", "+", " ", " ", "\t", ",", "a", "F", "z", "%", "123456"};
    standard_input();
    for (unsigned i = 0; i < sizeof edges / sizeof *edges; i++) attempt(edges[i][0], edges[i][1], 1);
    for (int i = 1; i <= 3000; i++) {
        char text[40] = "", format[48] = "";
        for (int n = below(7); n; n--) strcat(text, ONE_OF(pieces));
        for (int n = 1 + below(4); n; n--) strcat(format, ONE_OF(directives));
        attempt(text, format, 0);
        if (i % 500 == 0) printf("%d scans %016lx\n", i, digest);
    }
    return 0;
}
