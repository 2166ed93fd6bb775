# Resizing that moves a block only when it must. It needs malloc, free and malloc_usable_size.

        .text

# void *__keeping_realloc(void *payload, size_t size): payload itself if it holds size bytes,
# however many more it has; otherwise as __copying_realloc.
        .globl  __keeping_realloc
        .type   __keeping_realloc, @function
__keeping_realloc:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
        call    malloc_usable_size
        mv      t0, a0
        mv      a0, s0
        mv      a1, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        beqz    a1, 1f
        bgtu    a1, t0, 1f
        ret
1:      tail    __copying_realloc
        .size   __keeping_realloc, . - __keeping_realloc
