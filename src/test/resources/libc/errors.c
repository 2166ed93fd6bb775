/* The message for every errno, and the routines that print one. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int main(void) {
    printf("at the start %d\n", errno);
    for (int error = -2; error < 136; error++) printf("%d %s\n", error, strerror(error));
    puts(strerror(INT_MIN));
    errno = ENOENT;
    printf("[%m] [%30m] [%.7m] %d\n", 5);
    fflush(stdout);
    dup2(1, 2);
    const char *labels[] = {"label %d", "", NULL};
    for (int i = 0; i < 3; i++) errno = EDOM + i, perror(labels[i]);
    return 0;
}
