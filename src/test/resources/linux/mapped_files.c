/* Mappings of files and of /dev/zero. */
#include "probe.h"

static char contents[2 * PAGE + 10];

int main(void)
{
    begin();
    for (long i = 0; i < sizeof contents; i++)
        contents[i] = 'a' + i / PAGE;
    int fd = make_file("data", contents, sizeof contents);
    int read_only = open("data", O_RDONLY), write_only = open("data", O_WRONLY);
    char *w = window(6);
    TRY(mmap(0, PAGE, PROT_READ, MAP_PRIVATE, write_only, 0));
    TRY(mmap(0, PAGE, RW, MAP_SHARED, read_only, 0));
    TRY(mmap(0, PAGE, PROT_READ, MAP_PRIVATE, open(".", O_RDONLY), 0));
    TRY(mmap(0, PAGE, PROT_READ, MAP_PRIVATE, open("/dev/null", O_RDONLY), 0));
    TRY(mmap(0, PAGE, PROT_READ, 0, fd, 0));
    TRY(RAW(mmap, 0L, PAGE, (long)PROT_READ, (long)MAP_PRIVATE, (long)fd, 100L));
    TRY(RAW(mmap, 0L, PAGE, (long)PROT_READ, (long)MAP_PRIVATE, (long)fd, -PAGE));

    puts("the last page is padded with zeros, and those after it do not exist");
    TRY(mmap(w, 5 * PAGE, RW, MAP_PRIVATE | MAP_FIXED | MAP_POPULATE, read_only, 0));
    close(read_only);
    pages(w, 6);
    SHOW(w[2 * PAGE + 9]);
    SHOW(w[2 * PAGE + 10]);
    SHOW(pread(fd, w + 2 * PAGE, 2 * PAGE, 0));

    puts("a private change stays out of the file, and can be thrown away");
    w[PAGE] = 'X';
    SHOW(pread(fd, contents, 1, PAGE));
    SHOW(contents[0]);
    SHOW(madvise(w, PAGE, MADV_FREE));
    SHOW(madvise(w + PAGE, 2 * PAGE, MADV_DONTNEED));
    pages(w, 6);

    puts("offsets follow the pages as they are split, moved and grown");
    munmap(w, PAGE);
    TRY(mremap(w + PAGE, PAGE, 2 * PAGE, MREMAP_MAYMOVE | MREMAP_FIXED, w + 4 * PAGE));
    pages(w, 6);
    munmap(w, 6 * PAGE);
    TRY(mmap(w, PAGE, PROT_READ, MAP_SHARED | MAP_FIXED, open("data", O_RDONLY), PAGE));
    TRY(mremap(w, PAGE, 3 * PAGE, 0));
    SHOW(mprotect(w, PAGE, RW));
    pages(w, 6);

    puts("a page appears when the file grows");
    SHOW(pwrite(fd, "d", 1, 3 * PAGE));
    pages(w, 6);

    puts("/dev/zero");
    TRY(mmap(w, 2 * PAGE, RW, MAP_PRIVATE | MAP_FIXED, open("/dev/zero", O_RDONLY), 0));
    TRY(mmap(w + 2 * PAGE, PAGE, RW, MAP_SHARED | MAP_FIXED, open("/dev/zero", O_RDONLY), 0));
    TRY(mmap(w + 3 * PAGE, PAGE, RW, MAP_SHARED | MAP_FIXED, open("/dev/zero", O_RDWR), 0));
    w[0] = w[3 * PAGE] = 'z';
    pages(w, 2);
    pages(w + 3 * PAGE, 1);
}
