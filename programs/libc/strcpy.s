# Copying strings. The caller provides the room.

        .text

# char *strcpy(char *to, const char *from): copies the NUL too, and gives to.
        .globl  strcpy
        .type   strcpy, @function
strcpy:
        mv      t0, a0
1:      lbu     t1, 0(a1)
        sb      t1, 0(t0)
        addi    a1, a1, 1
        addi    t0, t0, 1
        bnez    t1, 1b
        ret
        .size   strcpy, . - strcpy

# char *stpcpy(char *to, const char *from): strcpy, but gives the address of the new NUL.
        .globl  stpcpy
        .type   stpcpy, @function
stpcpy:
1:      lbu     t1, 0(a1)
        sb      t1, 0(a0)
        beqz    t1, 2f
        addi    a1, a1, 1
        addi    a0, a0, 1
        j       1b
2:      ret
        .size   stpcpy, . - stpcpy

# char *strncpy(char *to, const char *from, size_t size): writes exactly size bytes, padding with
# NULs. If from is too long, the copy has no NUL at all.
        .globl  strncpy
        .type   strncpy, @function
strncpy:
        mv      t0, a0
        add     a2, a0, a2
1:      beq     t0, a2, 2f
        lbu     t1, 0(a1)
        sb      t1, 0(t0)
        addi    t0, t0, 1
        beqz    t1, 1b                  # stay on the NUL, and so copy it again
        addi    a1, a1, 1
        j       1b
2:      ret
        .size   strncpy, . - strncpy
