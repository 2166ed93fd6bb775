# Copying a string to the heap. The caller frees the copy.

        .text

# char *strdup(const char *s): a copy, or NULL and ENOMEM.
        .globl  strdup
        .type   strdup, @function
strdup:
        li      a1, -1
        tail    strndup
        .size   strdup, . - strdup

# char *strndup(const char *s, size_t limit): a copy of at most limit bytes, always with a NUL.
        .globl  strndup
        .type   strndup, @function
strndup:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        call    strnlen
        mv      s1, a0
        addi    a0, s1, 1
        call    malloc
        beqz    a0, 1f
        add     t0, a0, s1
        sb      zero, 0(t0)
        mv      a1, s0
        mv      a2, s1
        call    memcpy
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   strndup, . - strndup
