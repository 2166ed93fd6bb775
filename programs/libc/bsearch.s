# Binary search.

        .text

# void *bsearch(const void *key, const void *base, size_t count, size_t size,
#               int (*compare)(const void *key, const void *element)):
# an element of the sorted array that equals key, or NULL.
        .globl  bsearch
        .type   bsearch, @function
bsearch:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)
        sd      s3, 24(sp)
        sd      s4, 16(sp)
        sd      s5, 8(sp)
        mv      s0, a0
        mv      s1, a1                  # the part still in question,
        mv      s2, a2                  # and how many elements it has
        mv      s3, a3
        mv      s4, a4
1:      beqz    s2, 3f
        srli    t0, s2, 1
        mul     s5, t0, s3
        add     s5, s1, s5              # the middle element
        mv      a0, s0
        mv      a1, s5
        jalr    s4
        beqz    a0, 4f
        bltz    a0, 2f
        add     s1, s5, s3              # keep what is above it
        addi    s2, s2, -1
2:      srli    s2, s2, 1
        j       1b
3:      li      s5, 0
4:      mv      a0, s5
        ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        ld      s3, 24(sp)
        ld      s4, 16(sp)
        ld      s5, 8(sp)
        addi    sp, sp, 64
        ret
        .size   bsearch, . - bsearch
