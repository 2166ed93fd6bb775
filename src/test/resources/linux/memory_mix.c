/* A seeded sequence of memory calls in a window. An argument chooses the seed and makes it longer. */
#include "probe.h"

#define PAGES 12

static unsigned long seed = 1;

static long below(long limit)
{
    seed = seed * 6364136223846793005UL + 1442695040888963407UL;
    return (seed >> 33) % limit;
}

static long step(char *w, int fd)
{
    static const int protections[] = {PROT_NONE, PROT_READ, RW, RW};
    long first = below(PAGES), count = 1 + below(PAGES - first < 4 ? PAGES - first : 4), other = below(PAGES - 1);
    int protection = protections[below(4)], kind = below(9);
    char *start = w + first * PAGE;
    printf("%d %ld+%ld", kind, first, count);
    switch (kind) {
    case 0:
        return (long)mmap(start, count * PAGE, protection, ANON | MAP_FIXED, -1, 0);
    case 1:
        return (long)mmap(start, count * PAGE, protection, ANON | MAP_FIXED_NOREPLACE, -1, 0);
    case 2:
        return (long)mmap(start, count * PAGE, protection, MAP_PRIVATE | MAP_FIXED, fd, other % 3 * PAGE);
    case 3:
        return munmap(start, count * PAGE - other);
    case 4:
        return mprotect(start, count * PAGE - other, protection);
    case 5:
        return madvise(start, count * PAGE, MADV_DONTNEED);
    case 6: /* From one page only: whether neighbouring mappings count as one differs between kernels. */
        return (long)mremap(start, PAGE, (count + 1) * PAGE, 0);
    case 7: /* Kernels differ on whether a move that fails has already cleared its target. */
        if (state(start) == '.')
            return 0;
        return (long)mremap(start, PAGE, (1 + count % 2) * PAGE, MREMAP_MAYMOVE | MREMAP_FIXED, w + other * PAGE);
    default:
        for (char *page = start; page < start + count * PAGE; page += PAGE)
            if (state(page) == 'w')
                *page = 'a' + other;
        return 0;
    }
}

int main(int argc, char **argv)
{
    begin();
    int fd = make_file("data", "", 0);
    for (int i = 0; i < 4; i++)
        pwrite(fd, "PQRS" + i, 1, i * PAGE);
    if (argc > 1)
        seed = atoi(argv[1]);
    char *w = window(PAGES);
    for (int i = 0; i < (argc > 1 ? 500 : 150); i++) {
        printf("\t%d", step(w, fd) == -1 ? errno : 0);
        pages(w, PAGES);
    }
}
