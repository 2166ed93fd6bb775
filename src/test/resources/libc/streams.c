/* Opening, reading, writing and closing streams, and each way in which that can fail. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "show.h"

static void reset(void) {
    FILE *f = fopen("file", "w");
    fputs("one\ntwo\nend", f);
    fclose(f);
}

static void contents(const char *path) {
    FILE *f = fopen(path, "rb");
    for (int c; (c = getc(f)) != EOF;) putc(c == '\n' ? '/' : c, stdout);
    putchar('\n');
    fclose(f);
}

static void modes(void) {
    static const char *const all[] = {"r", "w", "a", "r+", "w+", "a+", "rb+", "a+b", "wx", "re", "z", ""};
    for (unsigned i = 0; i < sizeof all / sizeof *all; i++) {
        reset();
        FILE *f = fopen("file", all[i]);
        printf("\"%s\":", all[i]);
        if (!f) { printf(" errno %d\n", errno); continue; }
        printf(" cloexec %d at %ld", fcntl(fileno(f), F_GETFD), ftell(f));
        printf(" got %d", fgetc(f));
        printf(" eof %d error %d", feof(f) != 0, ferror(f) != 0);
        clearerr(f);
        fseek(f, 2, SEEK_SET);
        printf(" put %d", fputc('X' + 256, f));
        printf(" at %ld error %d", ftell(f), ferror(f) != 0);
        printf(" closed %d ", fclose(f));
        if (all[i][0] == 'w') putchar('\n');
        else contents("file");
    }
}

static void lines(void) {
    char text[8] = "", *line = NULL;
    size_t capacity = 999;
    fpos_t place;
    reset();
    FILE *f = fopen("file", "r+");
    SHOW(fgets(text, 1, f) == text);
    while (fgets(text, 3, f)) printf("[%s]", text);
    printf(" kept [%s]\n", text);
    SHOW(ungetc(EOF, f)), SHOW(feof(f) != 0), SHOW(ungetc(0x1e9, f)), SHOW(feof(f)), SHOW(ungetc('b', f)), SHOW(ftell(f));
    SHOW(fgetc(f)), SHOW(fgetc(f)), SHOW(fgetc(f));
    rewind(f);
    SHOW(getline(&line, &capacity, f)), SHOW(fgetpos(f, &place)), SHOW(getdelim(&line, &capacity, 'e', f));
    SHOW(getline(&line, &capacity, f)), SHOW(getline(&line, &capacity, f)), SHOW(getline(NULL, &capacity, f));
    SHOW(fsetpos(f, &place)), SHOW(fread(text, 3, 2, f)), SHOW(fread(text, 3, 2, f)), SHOW(fread(text, 0, 2, f));
    SHOW(fwrite(text, 0, 2, f)), SHOW(fwrite(text, 2, 3, f)), SHOW(fprintf(f, "%9000d\n", 1));
    SHOW(fseek(f, -1, SEEK_SET)), SHOW(fseek(f, 0, 9)), SHOW(fseek(f, -9001, SEEK_END));
    SHOW(getline(&line, &capacity, f)), SHOW(strlen(line)), SHOW(capacity > 9001);
    free(line);
    fclose(f);
}

static void descriptors(void) {
    reset();
    int fd = open("file", O_RDONLY);
    SHOW(OR_FAIL(fdopen(fd, "w"))), SHOW(OR_FAIL(fdopen(99, "r"))), SHOW(OR_FAIL(fopen("missing", "r")));
    FILE *f = fdopen(fd, "r");
    SHOW(fileno(f) == fd), SHOW(fgetc(f)), SHOW(fflush(f)), SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(fputs("no", f)), SHOW(fprintf(f, "no")), SHOW(fclose(f)), SHOW(close(fd));

    f = fdopen(open("file", O_WRONLY), "a");
    SHOW(ftell(f)), SHOW(fputs("+", f) >= 0);
    SHOW(freopen("other", "w", f) == f), SHOW(fileno(f) == fd), SHOW(fputs("moved", f) >= 0), SHOW(fclose(f));
    contents("file"), contents("other");
    SHOW(freopen("other", "r", stdin) == stdin), SHOW(fileno(stdin)), SHOW(getchar());
    SHOW(OR_FAIL(freopen("missing", "r", stdin)));

    f = fopen("file", "w");
    close(fileno(f));
    SHOW(fputc('x', f)), SHOW(fflush(f)), SHOW(ferror(f) != 0), SHOW(fclose(f));
    SHOW(remove("file")), SHOW(remove("other")), SHOW(remove("other"));
}

int main(void) {
    modes(), lines(), descriptors();
    return 0;
}
