/* The calling convention, the weak names, and the table of header fields. */
#include <mm_alloc.h>
#include "check.h"

extern const char heap_fields[];

/* Calls routine(a, b) with a known value in each saved register, and traps if one comes back changed. */
void *guarded(long a, long b, void *routine);
__asm__(".text\n"
        "guarded: addi sp, sp, -112\n sd ra, 96(sp)\n"
        ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11\n sd s\\n, 8 * \\n(sp)\n addi s\\n, sp, \\n\n .endr\n"
        "jalr a2\n"
        ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11\n addi t0, sp, \\n\n bne s\\n, t0, 1f\n ld s\\n, 8 * \\n(sp)\n .endr\n"
        "ld ra, 96(sp)\n addi sp, sp, 112\n ret\n"
        "1: ebreak\n");

static int own_frees;

void mm_free(void *payload) { own_frees++, free(payload); }

int main(void) {
    long a = (long)guarded(500, 0, malloc), b = (long)guarded(5, 7, calloc), c = (long)guarded(256, 9, memalign);
    a = (long)guarded(a, 20, realloc);
    a = (long)guarded(a, 300, realloc);
    guarded(a, 1L << 50, realloc), guarded(-1, 0, malloc), guarded(a, 0, malloc_usable_size);
    guarded((long)note, 0, heap_walk);
    guarded(a, 0, free), guarded(c, 0, free), guarded(b, 0, free);
    assert(walk() == 1 && !blocks[0].used);

    char *p = mm_malloc(8);
    assert(p == blocks[0].payload);
    *p = 5;
    p = mm_realloc(p, 99);
    assert(*p == 5 && malloc_usable_size(p) == rounded(99));
    mm_free(p);
    assert(own_frees == 1);

    static const char fields[] = "\0\10\1previous\0" "\10\10\3next\0" "\20\10\0free\0" "\30\10\0size\0" "\0";
    assert(memcmp(heap_fields, fields, sizeof fields) == 0);
    return 0;
}
