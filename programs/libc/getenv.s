# Reading the environment.

        .text

# char *getenv(const char *name): the value in the first "name=value" string, or NULL.
        .globl  getenv
        .type   getenv, @function
getenv:
        ld      t0, environ
        beqz    t0, 4f
        lbu     t1, 0(a0)
        beqz    t1, 4f                  # nothing has the empty name
1:      ld      t1, 0(t0)
        beqz    t1, 4f
        addi    t0, t0, 8
        mv      t2, a0
2:      lbu     t3, 0(t1)
        lbu     t4, 0(t2)
        addi    t1, t1, 1
        addi    t2, t2, 1
        beqz    t4, 3f
        beq     t3, t4, 2b
        j       1b
3:      li      t4, '='                 # the name has ended; the entry's must end too
        bne     t3, t4, 1b
        mv      a0, t1
        ret
4:      li      a0, 0
        ret
        .size   getenv, . - getenv
