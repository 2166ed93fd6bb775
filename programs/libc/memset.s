# Filling bytes, eight at a time between the first and the last word boundary.

        .text

# void *memset(void *to, int byte, size_t size): fills and gives to.
        .globl  memset
        .type   memset, @function
memset:
        mv      t0, a0                  # next byte to write
        add     t1, a0, a2              # where to stop
1:      beq     t0, t1, .Ldone          # bytes, up to a word boundary
        andi    t2, t0, 7
        beqz    t2, 2f
        sb      a1, 0(t0)
        addi    t0, t0, 1
        j       1b

2:      andi    a1, a1, 0xff
        beqz    a1, 3f
        li      t2, 0x0101010101010101
        mul     a1, a1, t2              # the byte, eight times over
3:      andi    t3, t1, -8              # words, up to the last boundary
        beq     t0, t3, 5f
4:      sd      a1, 0(t0)
        addi    t0, t0, 8
        bne     t0, t3, 4b

5:      beq     t0, t1, .Ldone          # the bytes that are left
        sb      a1, 0(t0)
        addi    t0, t0, 1
        j       5b
.Ldone:
        ret
        .size   memset, . - memset
