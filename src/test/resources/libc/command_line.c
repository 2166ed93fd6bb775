/* getopt on random command lines, and the messages of getopt and error. */
#include <errno.h>
#include <error.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include "seeded.h"

static void parse(const char *known, int argc, char **argv) {
    printf("%s:", known);
    optind = 0;
    for (int letter; (letter = getopt(argc, argv, known)) != -1;) {
        printf(" %c", letter);
        if (letter == '?' || letter == ':') printf("%c", optopt);
        else if (optarg) printf("=%s", optarg);
    }
    for (int i = optind; i < argc; i++) printf(" [%s]", argv[i]);
    putchar('\n');
}

int main(int argc, char **argv) {
    static const char *const knowns[] = {"abe:o::", "+abe:", ":abe:", "+:ae:"};
    static char *const words[] = {"-a", "-ab", "-e", "-bex", "-o", "-oy", "-z", "-a:", "--", "--a", "-", "", "p", "q"};
    dup2(open("messages", O_WRONLY | O_CREAT, 0600), 2);
    for (int round = 0; round < 150; round++) {
        char *line[8] = {"tool"};
        int count = 1 + below(7);
        for (int i = 1; i < count; i++) line[i] = ONE_OF(words);
        opterr = below(2);
        parse(ONE_OF(knowns), count, line);
    }

    error(0, 0, "%s %d %d %d %d %d %d", "plain", 1, 2, 3, 4, 5, 6);
    error(0, ENOENT, "cannot open '%s'", "x");
    FILE *messages = fopen("messages", "r");
    for (char text[4200]; fgets(text, sizeof text, messages);)
        fputs(strncmp(text, argv[0], strlen(argv[0])) ? text : text + strlen(argv[0]), stdout);
    fclose(messages);
}
