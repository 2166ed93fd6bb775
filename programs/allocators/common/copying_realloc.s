# Resizing by moving. It needs malloc, free and malloc_usable_size. An allocator that can sometimes
# do better defines realloc, tries its own ways, and ends with `tail __copying_realloc`.

        .text

# void *__copying_realloc(void *payload, size_t size): allocates, copies and frees. With NULL it is
# malloc; with size 0 it frees and gives NULL. If malloc fails, the old block stays as it was.
        .globl  __copying_realloc
        .type   __copying_realloc, @function
__copying_realloc:
        bnez    a0, 1f
        mv      a0, a1
        tail    malloc
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        li      s2, 0                   # the new block
        beqz    s1, 3f
        mv      a0, s1
        call    malloc
        beqz    a0, 4f
        mv      s2, a0
        mv      a0, s0
        call    malloc_usable_size
        mv      a2, a0                  # copy the smaller of the two sizes
        bleu    a2, s1, 2f
        mv      a2, s1
2:      mv      a0, s2
        mv      a1, s0
        call    memcpy
3:      mv      a0, s0
        call    free
        mv      a0, s2
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   __copying_realloc, . - __copying_realloc
