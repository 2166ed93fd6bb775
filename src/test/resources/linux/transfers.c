/* read, write and their kin, and lseek. */
#include "probe.h"

static char text[200000];

int main(void)
{
    begin();
    int fd = make_file("data", "0123456789", 10), read_only = open("data", O_RDONLY);
    int appending = open("data", O_WRONLY | O_APPEND), directory = open(".", O_RDONLY);
    SHOW(read(99, text, 1));
    SHOW(read(appending, text, 0));
    SHOW(write(read_only, text, 0));
    SHOW(read(directory, text, 1));
    SHOW(write(directory, text, 1));
    SHOW(RAW(read, fd, BAD, 0L));
    SHOW(RAW(read, fd, BAD, 1L));
    SHOW(RAW(write, fd, BAD, 1L));
    SHOW(RAW(read, fd, text, -1L));
    SHOW(RAW(read, fd, "read-only", 1L));
    SHOW(RAW(pread64, fd, BAD, 1L, 10L));
    SHOW(pread(fd, text, 1, -1));
    SHOW(pwrite(fd, text, 1, -1));
    SHOW(pread(fd, text, 100, 4));
    SHOW(lseek(fd, 0, SEEK_CUR));

    puts("positions");
    SHOW(lseek(fd, -3, SEEK_END));
    SHOW(lseek(fd, -8, SEEK_CUR));
    SHOW(lseek(fd, 0, 9));
    SHOW(read(fd, text, 100));
    SHOW(read(fd, text, 100));
    SHOW(lseek(fd, 10, 3 /* SEEK_DATA */));
    SHOW(lseek(fd, 2, 4 /* SEEK_HOLE */));
    SHOW(lseek(fd, 20, SEEK_SET));
    SHOW(write(fd, "", 0));
    SHOW(lseek(read_only, 0, SEEK_END));
    SHOW(write(fd, "x", 1));
    SHOW(pread(fd, text, 100, 9));
    SHOW(memcmp(text, "9\0\0\0\0\0\0\0\0\0\0x", 12));
    SHOW(write(appending, "", 0));
    SHOW(lseek(appending, 0, SEEK_CUR));
    SHOW(RAW(write, appending, BAD, 1L));
    SHOW(lseek(appending, 0, SEEK_CUR));
    SHOW(pwrite(appending, "y", 1, 0));
    SHOW(write(appending, "z", 1));
    SHOW(lseek(appending, 0, SEEK_CUR));

    puts("sizes");
    SHOW(ftruncate(fd, -1));
    SHOW(ftruncate(read_only, 0));
    SHOW(ftruncate(directory, 0));
    SHOW(ftruncate(fd, 4));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(ftruncate(appending, 6));
    SHOW(pread(fd, text, 100, 0));
    SHOW(memcmp(text, "0123\0\0", 6));
    SHOW(pwrite(fd, text, sizeof text, 0));
    SHOW(pread(fd, text, sizeof text, 1));

    puts("a buffer whose second page is missing");
    char *w = window(2);
    lettered(w, "a");
    int fresh = make_file("fresh", "", 0), zero = open("/dev/zero", O_RDWR), null = open("/dev/null", O_RDWR);
    SHOW(write(fresh, w, PAGE));
    SHOW(pread(fd, w, 2 * PAGE, 0));
    SHOW(pread(fresh, w, 2 * PAGE, 100));
    SHOW(read(zero, w, 2 * PAGE));
    SHOW(write(null, w, 2 * PAGE));
    SHOW(RAW(read, null, BAD, 1L));
    SHOW(lseek(zero, 5, SEEK_SET));

    puts("vectors");
    struct iovec parts[] = {{text, 2}, {0, 0}, {text + 10, 3}, {BAD, 1}, {text, -1}};
    lseek(read_only, 0, SEEK_SET);
    SHOW(readv(read_only, parts, 3));
    SHOW(text[10]);
    SHOW(readv(read_only, parts, 4));
    SHOW(readv(read_only, parts + 3, 1));
    SHOW(readv(read_only, parts, 5));
    SHOW(RAW(readv, read_only, BAD, 0L));
    SHOW(RAW(readv, read_only, BAD, 1L));
    SHOW(RAW(readv, read_only, parts, 1025L));
    SHOW(writev(fresh, parts, 3));
    SHOW(lseek(fresh, 0, SEEK_CUR));

    puts("a write stops at RLIMIT_FSIZE");
    struct rlimit limit = {100000, 100000};
    SHOW(setrlimit(RLIMIT_FSIZE, &limit));
    SHOW(pwrite(fresh, text, 100, 99990));
}
