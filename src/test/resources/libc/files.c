/* The wrappers of calls on descriptors, paths and directories. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>
#include "show.h"

static void descriptors(void) {
    char a[8] = "", b[8] = "";
    struct iovec out[] = {{"abc", 3}, {"defg", 4}}, in[] = {{a, 2}, {b, 7}};
    struct stat facts;
    int fd = creat("file", 0600);
    SHOW(write(fd, "12", 2)), SHOW(writev(fd, out, 2)), SHOW(pwrite(fd, "Z", 1, 1)), SHOW(read(fd, a, 1));
    SHOW(ftruncate(fd, 8)), SHOW(fstat(fd, &facts)), SHOW(facts.st_size), SHOW(S_ISREG(facts.st_mode));
    SHOW(isatty(fd)), SHOW(errno = isatty(99) ? 0 : errno), SHOW(close(fd)), SHOW(close(fd));
    fd = open("file", O_RDONLY);
    SHOW(readv(fd, in, 2)), SHOW(pread(fd, a + 2, 3, 5)), printf("%s %s\n", a, b);
    int copy = dup(fd);
    SHOW(lseek(copy, -3, SEEK_END)), SHOW(lseek(fd, 0, SEEK_CUR)), SHOW(dup2(fd, 40)), SHOW(dup2(40, 40));
    SHOW(dup2(41, 41)), SHOW(dup3(40, 40, 0)), SHOW(dup3(40, 41, O_CLOEXEC)), SHOW(fcntl(41, F_GETFD));
    SHOW(open("file", O_CREAT | O_EXCL | O_WRONLY, 0600)), SHOW(open("file/x", O_RDONLY));
}

static void paths(void) {
    char path[4096];
    struct stat facts;
    SHOW(mkdir("dir", 0700)), SHOW(mkdir("dir", 0700)), SHOW(stat("dir", &facts)), SHOW(S_ISDIR(facts.st_mode));
    SHOW(rename("file", "dir/moved")), SHOW(access("file", F_OK)), SHOW(access("dir/moved", R_OK));
    SHOW(lstat("dir/moved", &facts)), SHOW(facts.st_size), SHOW(readlink("dir/moved", path, 9));
    SHOW(rmdir("dir")), SHOW(unlink("dir")), SHOW(remove("dir"));
    int dir = openat(AT_FDCWD, "dir", O_RDONLY | O_DIRECTORY);
    SHOW(mkdirat(dir, "inner", 0700)), SHOW(renameat(dir, "moved", dir, "again")), SHOW(faccessat(dir, "again", F_OK, 0));
    SHOW(fstatat(dir, "again", &facts, 0)), SHOW(readlinkat(dir, "missing", path, 9)), SHOW(unlinkat(dir, "again", 0));
    SHOW(chdir("dir/inner")), SHOW(getcwd(path, sizeof path) == path), puts(strrchr(path, '/'));
    SHOW(OR_FAIL(getcwd(path, 2))), SHOW(OR_FAIL(getcwd(path, 0))), SHOW(OR_FAIL(getcwd(NULL, 2)));
    char *made = getcwd(NULL, 0);
    puts(strrchr(made, '/'));
    free(made);
    SHOW(chdir("../..")), SHOW(remove("dir/inner"));
}

/* Enough long names that the kernel cannot hand them over in one go. */
static void listing(void) {
    char path[120];
    for (int i = 1; i <= 60; i++) sprintf(path, "dir/%0100d", i), close(creat(path, 0600));
    DIR *d = opendir("dir");
    for (int pass = 0; pass < 2; pass++, rewinddir(d)) {
        int entries = 0, sum = 0;
        errno = 0;
        for (struct dirent *e; (e = readdir(d)); entries++) sum += atoi(e->d_name);
        printf("%d entries, sum %d, errno %d\n", entries, sum, errno);
    }
    SHOW(OR_FAIL(opendir(path))), SHOW(OR_FAIL(opendir("missing")));
    for (int i = 1; i <= 60; i++) sprintf(path, "%0100d", i), unlinkat(dirfd(d), path, 0);
    SHOW(closedir(d)), SHOW(rmdir("dir"));
}

int main(void) {
    descriptors(), paths(), listing();
    return 0;
}
