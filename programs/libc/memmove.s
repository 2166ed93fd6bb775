# Copying bytes between ranges that may overlap: each byte must be read before it is overwritten.

        .text

# void *memmove(void *to, const void *from, size_t size): copies and gives to.
        .globl  memmove
        .type   memmove, @function
memmove:
        sub     t0, a0, a1
        bltu    t0, a2, 1f              # to lies inside the source
        tail    memcpy                  # ours copies upwards, which is safe here

1:      add     t0, a0, a2              # so start from the ends, and copy downwards
        add     a1, a1, a2
        xor     t2, t0, a1
        andi    t2, t2, 7
        bnez    t2, .Lbytes             # they can never both be aligned

2:      andi    t2, t0, 7               # bytes, down to a word boundary
        beqz    t2, 3f
        beq     t0, a0, .Ldone
        addi    a1, a1, -1
        addi    t0, t0, -1
        lbu     t2, 0(a1)
        sb      t2, 0(t0)
        j       2b

3:      addi    t3, a0, 8               # words, while a whole one is left
4:      bltu    t0, t3, .Lbytes
        addi    a1, a1, -8
        addi    t0, t0, -8
        ld      t2, 0(a1)
        sd      t2, 0(t0)
        j       4b

.Lbytes:
        beq     t0, a0, .Ldone
        addi    a1, a1, -1
        addi    t0, t0, -1
        lbu     t2, 0(a1)
        sb      t2, 0(t0)
        j       .Lbytes
.Ldone:
        ret
        .size   memmove, . - memmove
