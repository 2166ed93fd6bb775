/* For the host: runs a command whose standard output is a terminal, and copies what it shows. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv) {
    int screen = posix_openpt(O_RDWR | O_NOCTTY);
    if (argc < 2 || screen < 0 || grantpt(screen) || unlockpt(screen)) return 1;
    int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY);
    if (fork() == 0) {
        dup2(terminal, 1);
        execv(argv[1], argv + 1);
        return 1;
    }
    close(terminal);
    for (char c; read(screen, &c, 1) == 1;)
        if (c != '\r' && write(1, &c, 1) != 1) return 1;
    return 0;
}
