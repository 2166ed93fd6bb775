# Runs of characters that are in a set, or not in it. The set is given as a string.

        .text

# size_t strspn(const char *s, const char *set): the length of the first run of members.
        .globl  strspn
        .type   strspn, @function
strspn:
        li      a2, 1
        j       run_length
        .size   strspn, . - strspn

# size_t strcspn(const char *s, const char *set): the length of the first run of other characters.
        .globl  strcspn
        .type   strcspn, @function
strcspn:
        li      a2, 0
        j       run_length
        .size   strcspn, . - strcspn

# char *strpbrk(const char *s, const char *set): the first member, or NULL.
        .globl  strpbrk
        .type   strpbrk, @function
strpbrk:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        call    strcspn
        add     a0, s0, a0
        lbu     t0, 0(a0)
        bnez    t0, 1f
        li      a0, 0
1:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   strpbrk, . - strpbrk

# size_t run_length(const char *s, const char *set, bool members): how many leading characters are
# in the set (members is 1), or outside it (0).
        .type   run_length, @function
run_length:
        addi    t0, a0, -1
1:      addi    t0, t0, 1
        lbu     t1, 0(t0)
        beqz    t1, 4f
        mv      t2, a1
2:      lbu     t3, 0(t2)               # stops on a match or on the set's NUL
        beq     t3, t1, 3f
        addi    t2, t2, 1
        bnez    t3, 2b
3:      snez    t3, t3
        beq     t3, a2, 1b
4:      sub     a0, t0, a0
        ret
        .size   run_length, . - run_length
