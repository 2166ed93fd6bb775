/* openat, dup and fcntl. The test provides file, folder/, and the links to_file, to_folder, dangling and loop. */
#include "probe.h"

static char name[5000];

int main(void)
{
    begin();
    int fd = open("file", O_RDWR), folder = open("folder", O_RDONLY | O_DIRECTORY);
    TRY(open("", O_RDONLY));
    TRY(RAW(openat, AT_FDCWD, BAD, O_RDONLY));
    TRY(open("missing", O_RDONLY));
    TRY(open("missing/../file", O_RDONLY));
    TRY(open("missing/new", O_WRONLY | O_CREAT, 0600));
    TRY(open("missing/new/", O_WRONLY | O_CREAT, 0600));
    TRY(open("new/", O_WRONLY | O_CREAT, 0600));
    TRY(open("file/", O_RDONLY));
    TRY(open("file/.", O_RDONLY));
    TRY(open("file/new", O_WRONLY | O_CREAT, 0600));
    TRY(open("file", O_RDONLY | O_DIRECTORY));
    TRY(open("file", O_WRONLY | O_CREAT | O_EXCL, 0600));
    TRY(open("folder", O_WRONLY));
    TRY(open("folder", O_RDONLY | O_CREAT, 0600));
    TRY(open("folder//./../file", O_RDONLY));
    TRY(open("to_file", O_RDONLY));
    TRY(open("to_file", O_RDONLY | O_NOFOLLOW));
    TRY(open("to_folder/", O_RDONLY | O_NOFOLLOW));
    TRY(open("to_folder", O_RDONLY | O_NOFOLLOW | O_DIRECTORY));
    TRY(open("loop", O_RDONLY));
    TRY(open("dangling", O_RDONLY));
    TRY(open("dangling", O_WRONLY | O_CREAT | O_EXCL, 0600));
    TRY(open("dangling", O_WRONLY | O_CREAT, 0600));
    TRY(open("nowhere", O_RDONLY));
    TRY(openat(folder, "../file", O_RDONLY));
    TRY(openat(fd, "file", O_RDONLY));
    TRY(openat(99, "file", O_RDONLY));
    TRY(openat(99, "/dev/null", O_RDONLY));
    TRY(open(memset(name, 'n', 256), O_RDONLY));
    TRY(open(memset(name, '/', 4096), O_RDONLY));
    SHOW(write(open("sealed", O_WRONLY | O_CREAT, 0), "x", 1));
    SHOW(write(open("empty", O_RDONLY | O_CREAT, 0600), "x", 1));

    puts("duplicates share a position and flags, but not FD_CLOEXEC");
    SHOW(dup3(fd, 50, O_CLOEXEC));
    SHOW(lseek(fd, 2, SEEK_SET));
    SHOW(lseek(50, 0, SEEK_CUR));
    SHOW(fcntl(50, F_GETFD));
    SHOW(fcntl(fd, F_GETFD));
    SHOW(fcntl(fd, F_SETFL, O_APPEND | O_WRONLY));
    SHOW(fcntl(50, F_GETFL) & (O_ACCMODE | O_APPEND));
    SHOW(fcntl(50, F_SETFD, 0));
    SHOW(fcntl(50, F_GETFD));
    SHOW(fcntl(fd, F_DUPFD, 50));
    SHOW(fcntl(fcntl(fd, F_DUPFD_CLOEXEC, 50), F_GETFD));
    SHOW(fcntl(fd, F_DUPFD, -1));
    SHOW(fcntl(fd, 9999));
    SHOW(dup3(fd, fd, 0));
    SHOW(dup3(fd, 60, 1));
    SHOW(dup3(99, 60, 0));
    SHOW(dup3(fd, -1, 0));
    SHOW(dup2(fd, fd) == fd);
    SHOW(close(fd));
    SHOW(close(fd));
    SHOW(dup(50) == fd);
    SHOW(isatty(fd));
    SHOW(errno == ENOTTY);

    puts("an open file outlives its name");
    SHOW(unlink("file"));
    SHOW(pread(fd, name, 100, 0));

    puts("RLIMIT_NOFILE");
    struct rlimit limit = {64, 64};
    SHOW(setrlimit(RLIMIT_NOFILE, &limit));
    SHOW(dup3(fd, 64, 0));
    SHOW(fcntl(fd, F_DUPFD, 64));
    while (dup(fd) >= 0)
        continue;
    SHOW(fcntl(63, F_GETFD));
    TRY(dup(fd));
    TRY(open("unmade", O_WRONLY | O_CREAT, 0600));
    SHOW(access("unmade", F_OK));
}
