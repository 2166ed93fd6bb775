/* Every class and conversion, for EOF and every byte. */
#include <ctype.h>
#include <stdio.h>

#define ROW(routine) {#routine, routine}

static const struct { const char *name; int (*routine)(int); } classes[] = {
    ROW(isalnum), ROW(isalpha), ROW(isascii), ROW(isblank), ROW(iscntrl), ROW(isdigit), ROW(isgraph),
    ROW(islower), ROW(isprint), ROW(ispunct), ROW(isspace), ROW(isupper), ROW(isxdigit)};

int main(void) {
    for (unsigned i = 0; i < sizeof classes / sizeof *classes; i++) {
        printf("%s", classes[i].name);
        for (int c = EOF, inside = 0; c <= 256; c++) {
            int member = c < 256 && classes[i].routine(c);
            if (member != inside) printf(member ? " %d" : "-%d", member ? c : c - 1);
            inside = member;
        }
        putchar('\n');
    }
    for (int c = EOF; c < 256; c++)
        if (tolower(c) != c || toupper(c) != c) printf("%c%c%c ", c, tolower(c), toupper(c));
    printf("%d\n", toascii(0x1e9));
    return 0;
}
