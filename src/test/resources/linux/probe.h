/* Shows what calls return, in words that are the same on every Linux: never an address. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#define PAGE 4096L
#define RW (PROT_READ | PROT_WRITE)
#define ANON (MAP_PRIVATE | MAP_ANONYMOUS)
#define BAD ((void *)16)
#define BEYOND (1L << 62)

/* The call itself, without any checks that a libc would add. */
#define RAW(name, ...) syscall(SYS_##name, __VA_ARGS__)

static void report(const char *text, long result, int hide)
{
    if (result == -1)
        printf("%s: %s\n", text, strerror(errno));
    else if (hide)
        printf("%s: ok\n", text);
    else
        printf("%s = %ld\n", text, result);
}

#define SHOW(call) report(#call, (long)(call), 0)
/* For a result that is an address or a descriptor. */
#define TRY(call) report(#call, (long)(call), 1)

static int make_file(const char *name, const void *bytes, long length)
{
    int fd = open(name, O_RDWR | O_CREAT | O_TRUNC, 0600);
    pwrite(fd, bytes, length, 0);
    return fd;
}

/* '.' unmapped, '-' no access, 'r' read-only or 'w' writable. The kernel does the touching, so nothing dies. */
static char state(char *page)
{
    static int scratch;
    if (!scratch)
        scratch = make_file("scratch", "", 0);
    if (madvise(page, PAGE, MADV_NORMAL))
        return '.';
    if (pwrite(scratch, page, 1, 0) != 1)
        return '-';
    return pread(scratch, page, 1, 0) == 1 ? 'w' : 'r';
}

/* Each page's state, then its first byte. */
static void pages(char *start, int count)
{
    printf("   ");
    for (char *page = start; page < start + count * PAGE; page += PAGE) {
        char is = state(page);
        printf(" %c%c", is, is != 'r' && is != 'w' ? is : *page ? *page : '0');
    }
    printf("\n");
}

/* Free pages between two that stay mapped. Nothing else may be mapped until the caller is done with them. */
static char *window(int count)
{
    char *start = mmap(0, (count + 2) * PAGE, PROT_NONE, ANON, -1, 0);
    munmap(start + PAGE, count * PAGE);
    return start + PAGE;
}

/* Maps writable pages that begin with the given letters. */
static void lettered(char *start, const char *letters)
{
    mmap(start, strlen(letters) * PAGE, RW, ANON | MAP_FIXED, -1, 0);
    for (int i = 0; letters[i]; i++)
        start[i * PAGE] = letters[i];
}

/* With a buffer of its own, glibc's stdout leaves the break alone. */
static void begin(void)
{
    static char buffer[BUFSIZ];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
}
