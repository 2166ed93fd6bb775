# Ordering strings by the locale. The only locale is "C", whose order is that of the bytes.

        .text

# int strcoll(const char *a, const char *b): strcmp.
        .globl  strcoll
        .type   strcoll, @function
strcoll:
        tail    strcmp
        .size   strcoll, . - strcoll

# size_t strxfrm(char *to, const char *from, size_t size): copies from, or its first size bytes, and
# gives its length.
        .globl  strxfrm
        .type   strxfrm, @function
strxfrm:
        mv      t0, a1
1:      lbu     t1, 0(t0)
        beqz    a2, 2f
        sb      t1, 0(a0)
        addi    a0, a0, 1
        addi    a2, a2, -1
2:      beqz    t1, 3f
        addi    t0, t0, 1
        j       1b
3:      sub     a0, t0, a1
        ret
        .size   strxfrm, . - strxfrm
