# Finding one string in another, by trying each place in turn.

        .text

# char *strstr(const char *text, const char *wanted): the first match, or NULL. "" matches at once.
        .globl  strstr
        .type   strstr, @function
strstr:
1:      mv      t0, a0
        mv      t1, a1
2:      lbu     t3, 0(t1)
        beqz    t3, 3f                  # all of wanted has matched
        lbu     t2, 0(t0)
        addi    t0, t0, 1
        addi    t1, t1, 1
        beq     t2, t3, 2b
        addi    a0, a0, 1
        bnez    t2, 1b
        li      a0, 0                   # the text ran out, as it would from any later place
3:      ret
        .size   strstr, . - strstr
