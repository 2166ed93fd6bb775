# Copying bytes. When source and target are equally far from a word boundary, most of the work is
# done eight bytes at a time. No byte outside either range is touched.

        .text

# void *memcpy(void *to, const void *from, size_t size): copies upwards and gives to. The ranges
# must not overlap.
        .globl  memcpy
        .type   memcpy, @function
memcpy:
        mv      t0, a0                  # next byte to write
        add     t1, a0, a2              # where to stop
        xor     t2, a0, a1
        andi    t2, t2, 7
        bnez    t2, .Lbytes             # they can never both be aligned

1:      beq     t0, t1, .Ldone          # bytes, up to a word boundary
        andi    t2, t0, 7
        beqz    t2, 2f
        lbu     t2, 0(a1)
        sb      t2, 0(t0)
        addi    a1, a1, 1
        addi    t0, t0, 1
        j       1b

2:      andi    t3, t1, -8              # words, up to the last boundary
        beq     t0, t3, .Lbytes
3:      ld      t2, 0(a1)
        sd      t2, 0(t0)
        addi    a1, a1, 8
        addi    t0, t0, 8
        bne     t0, t3, 3b

.Lbytes:
        beq     t0, t1, .Ldone
4:      lbu     t2, 0(a1)
        sb      t2, 0(t0)
        addi    a1, a1, 1
        addi    t0, t0, 1
        bne     t0, t1, 4b
.Ldone:
        ret
        .size   memcpy, . - memcpy
