/* Anonymous mappings, munmap, mprotect and madvise. */
#include "probe.h"

int main(void)
{
    begin();
    char *w = window(8);
    TRY(mmap(0, 0, RW, ANON, -1, 0));
    TRY(mmap(0, -1, RW, ANON, -1, 0));
    TRY(mmap(0, BEYOND, PROT_NONE, ANON, -1, 0));
    TRY(mmap(0, PAGE, RW, MAP_ANONYMOUS, -1, 0));
    TRY(mmap(0, PAGE, RW, MAP_ANONYMOUS | MAP_SHARED | MAP_PRIVATE, -1, 0));
    TRY(mmap(0, PAGE, RW, MAP_PRIVATE, -1, 0));
    TRY(mmap(0, 0, RW, MAP_PRIVATE, -1, 0));
    TRY(RAW(mmap, 0L, PAGE, (long)RW, (long)ANON, -1L, 1L));
    TRY(mmap(w + 1, PAGE, RW, ANON | MAP_FIXED, -1, 0));
    TRY(mmap((void *)BEYOND, PAGE, RW, ANON | MAP_FIXED, -1, 0));
    TRY(mmap((void *)-PAGE, 2 * PAGE, RW, ANON | MAP_FIXED, -1, 0));

    puts("hints and fixed places");
    SHOW((char *)mmap(w + PAGE, 1, RW, ANON, 99, 0) - w);
    SHOW((char *)mmap(w + 3 * PAGE, PAGE + 1, PROT_READ, ANON | MAP_NORESERVE, -1, PAGE) - w);
    SHOW((char *)mmap(w + 6 * PAGE, PAGE, PROT_NONE, ANON | MAP_POPULATE, -1, 0) - w);
    w[PAGE] = 'a';
    pages(w, 8);
    char *elsewhere = mmap(w + PAGE, 9 * PAGE, RW, ANON, -1, 0);
    SHOW(elsewhere != MAP_FAILED && elsewhere != w + PAGE);
    TRY(mmap((void *)BEYOND, 9 * PAGE, RW, ANON, -1, 0));
    TRY(mmap(w, 2 * PAGE, RW, ANON | MAP_FIXED_NOREPLACE, -1, 0));
    SHOW((char *)mmap(w, PAGE, PROT_WRITE, ANON | MAP_FIXED_NOREPLACE, -1, 0) - w);
    pages(w, 8);
    SHOW((char *)mmap(w + PAGE, 3 * PAGE, RW, ANON | MAP_FIXED | MAP_POPULATE, -1, 0) - w);
    pages(w, 8);

    puts("munmap");
    lettered(w, "abcdefgh");
    SHOW(munmap(w + 1, PAGE));
    SHOW(munmap(w, 0));
    SHOW(munmap(w, -1));
    SHOW(munmap((void *)BEYOND, PAGE));
    SHOW(munmap(w + 2 * PAGE, 1));
    SHOW(munmap(w + 2 * PAGE, PAGE));
    SHOW(munmap(w + 5 * PAGE, PAGE + 1));
    pages(w, 8);

    puts("mprotect");
    SHOW(mprotect(w + 1, PAGE, PROT_READ));
    SHOW(mprotect(w + 2 * PAGE, 0, PROT_READ));
    SHOW(mprotect(w, PAGE, 0x40));
    SHOW(mprotect(w, -1, PROT_READ));
    SHOW(mprotect((void *)BEYOND, PAGE, PROT_READ));
    SHOW(mprotect(w + 2 * PAGE, 2 * PAGE, PROT_NONE));
    SHOW(mprotect(w + PAGE, 3 * PAGE, PROT_READ));
    SHOW(mprotect(w + 4 * PAGE, 1, PROT_NONE));
    pages(w, 8);
    SHOW(mprotect(w + 3 * PAGE, 2 * PAGE, RW));
    pages(w, 8);

    puts("madvise");
    SHOW(madvise(w + 1, PAGE, MADV_DONTNEED));
    SHOW(madvise(w, PAGE, 999));
    SHOW(madvise(w, 0, MADV_DONTNEED));
    SHOW(madvise(w, -1, MADV_DONTNEED));
    SHOW(madvise(w, 2 * PAGE, MADV_WILLNEED));
    SHOW(madvise(w + PAGE, 3 * PAGE, MADV_DONTNEED));
    pages(w, 8);
    SHOW(madvise(w + 7 * PAGE, PAGE, MADV_FREE));

    puts("shared memory keeps its contents");
    TRY(mmap(w, PAGE, RW, MAP_SHARED | MAP_ANONYMOUS | MAP_FIXED, -1, 0));
    w[0] = 's';
    SHOW(madvise(w, PAGE, MADV_DONTNEED));
    SHOW(madvise(w, PAGE, MADV_FREE));
    pages(w, 1);
}
