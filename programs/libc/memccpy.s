# Copies that say where they ended, so that another can follow.

        .text

# void *memccpy(void *to, const void *from, int last, size_t size): copies through the first byte
# that equals last, and gives the place after its copy; NULL if size bytes came first.
        .globl  memccpy
        .type   memccpy, @function
memccpy:
        andi    a2, a2, 0xff
1:      beqz    a3, 2f
        lbu     t0, 0(a1)
        sb      t0, 0(a0)
        addi    a0, a0, 1
        addi    a1, a1, 1
        addi    a3, a3, -1
        bne     t0, a2, 1b
        ret
2:      li      a0, 0
        ret
        .size   memccpy, . - memccpy

# void *mempcpy(void *to, const void *from, size_t size): memcpy, but gives to + size.
        .globl  mempcpy
        .type   mempcpy, @function
mempcpy:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        add     s0, a0, a2
        call    memcpy
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   mempcpy, . - mempcpy
