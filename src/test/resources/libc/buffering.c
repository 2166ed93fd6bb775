/* When output reaches the file, under each kind of buffering. */
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static void report(FILE *f) {
    struct stat facts;
    fstat(fileno(f), &facts);
    printf(" %ld", (long)facts.st_size);
}

int main(void) {
    static char buffer[BUFSIZ];
    static const char *const names[] = {"default", "by line", "none", "setbuf NULL", "setbuf", "setlinebuf"};
    for (int kind = 0; kind < 6; kind++) {
        FILE *f = fopen("file", "w");
        if (kind == 1 || kind == 2) setvbuf(f, NULL, kind == 1 ? _IOLBF : _IONBF, 0);
        if (kind == 3 || kind == 4) setbuf(f, kind == 3 ? NULL : buffer);
        if (kind == 5) setlinebuf(f);
        printf("%s:", names[kind]);
        fputs("ab", f), report(f);
        fputc('\n', f), report(f);
        fprintf(f, "%s\n%d\nrest", "cd", 5), report(f);
        fputc('x', f), report(f);
        fflush(NULL), report(f);
        printf(" bad mode %d\n", setvbuf(f, NULL, 7, 0) != 0);
        fclose(f);
    }
    remove("file");

    /* Standard output is not a terminal here, so it waits; standard error does not. */
    fflush(stdout);
    dup2(1, 2);
    puts("third: buffered until exit");
    fprintf(stderr, "%s: standard error\n", "first");
    return write(1, "second: write\n", 14) != 14;
}
