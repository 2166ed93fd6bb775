/* The break, no man's land, and RLIMIT_DATA. */
#include "probe.h"

static char *base;

static long move(long offset)
{
    return (char *)RAW(brk, base + offset) - base;
}

int main(void)
{
    begin();
    base = (char *)((RAW(brk, 0L) + PAGE - 1) & -PAGE);
    SHOW(move(0));
    SHOW(move(100));
    pages(base, 2);
    base[200] = 7;
    SHOW(move(PAGE));
    pages(base, 2);
    SHOW(move(PAGE + 1));
    base[PAGE] = 'b';
    pages(base, 3);

    puts("a page that was given up comes back zeroed; no man's land keeps its bytes");
    SHOW(move(100));
    SHOW(move(2 * PAGE));
    SHOW(base[200]);
    pages(base, 3);

    puts("a refusal leaves the break alone");
    SHOW((char *)RAW(brk, 1L) - base);
    SHOW((char *)RAW(brk, -1L) - base);
    SHOW(move(BEYOND));

    puts("one page stays free below a mapping");
    lettered(base + 5 * PAGE, "m");
    SHOW(move(4 * PAGE));
    SHOW(move(4 * PAGE + 1));
    SHOW(move(8 * PAGE));
    pages(base, 7);
    munmap(base + 5 * PAGE, PAGE);

    puts("the limit covers the heap and private writable mappings");
    struct rlimit limit = {16 << 20, 16 << 20};
    SHOW(setrlimit(RLIMIT_DATA, &limit));
    SHOW(move(16 << 20));
    SHOW(move(8 << 20));
    TRY(mmap(0, 8 << 20, RW, ANON, -1, 0));
    TRY(mmap(0, 8 << 20, RW, ANON | MAP_NORESERVE, -1, 0));
    TRY(mmap(0, 8 << 20, RW, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    char *readable = mmap(0, 8 << 20, PROT_READ, ANON, -1, 0);
    SHOW(mprotect(readable, 8 << 20, RW));
    TRY(mremap(mmap(0, PAGE, RW, ANON, -1, 0), PAGE, 8 << 20, MREMAP_MAYMOVE));
    SHOW(move(0));
    SHOW(mprotect(readable, 8 << 20, RW));
    SHOW(move(8 << 20));
}
