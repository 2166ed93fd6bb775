# Appending to a string. The caller provides the room.

        .text

# char *strcat(char *to, const char *from): appends all of from, and gives to.
        .globl  strcat
        .type   strcat, @function
strcat:
        li      a2, -1
        tail    strncat
        .size   strcat, . - strcat

# char *strncat(char *to, const char *from, size_t limit): appends at most limit bytes, then a NUL.
        .globl  strncat
        .type   strncat, @function
strncat:
        addi    t0, a0, -1
1:      addi    t0, t0, 1               # find the end of to
        lbu     t1, 0(t0)
        bnez    t1, 1b
2:      beqz    a2, 3f
        lbu     t1, 0(a1)
        beqz    t1, 3f
        sb      t1, 0(t0)
        addi    a1, a1, 1
        addi    t0, t0, 1
        addi    a2, a2, -1
        j       2b
3:      sb      zero, 0(t0)
        ret
        .size   strncat, . - strncat
