# Cutting a string into tokens, in place: the separator after each token becomes its NUL.

        .bss
        .balign 8
strtok_rest:
        .zero   8

        .text

# char *strtok(char *s, const char *separators): strtok_r with one hidden place for the rest.
        .globl  strtok
        .type   strtok, @function
strtok:
        lla     a2, strtok_rest
        tail    strtok_r
        .size   strtok, . - strtok

# char *strtok_r(char *s, const char *separators, char **rest): the first token of s, or of *rest if
# s is NULL; NULL if there is none. A run of separators counts as one.
        .globl  strtok_r
        .type   strtok_r, @function
strtok_r:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        bnez    s0, 1f
        ld      s0, 0(s2)
1:      mv      a0, s0
        call    strspn
        add     s0, s0, a0              # the token
        mv      a0, s0
        mv      a1, s1
        call    strcspn
        add     t0, s0, a0              # its end
        lbu     t1, 0(t0)
        beqz    t1, 2f
        sb      zero, 0(t0)
        addi    t0, t0, 1
2:      sd      t0, 0(s2)
        beqz    a0, 3f
        mv      a0, s0
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   strtok_r, . - strtok_r

# char *strsep(char **rest, const char *separators): the next field of *rest, which may be empty.
# After the last field *rest is NULL, and then so is the result.
        .globl  strsep
        .type   strsep, @function
strsep:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        ld      s1, 0(s0)
        beqz    s1, 2f
        mv      a0, s1
        call    strpbrk
        beqz    a0, 1f
        sb      zero, 0(a0)
        addi    a0, a0, 1
1:      sd      a0, 0(s0)
2:      mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   strsep, . - strsep
