# Asking for the current directory.

        .equ    SYS_getcwd, 17
        .equ    PATH_MAX, 4096
        .equ    EINVAL, 22

        .text

# char *getcwd(char *buffer, size_t size): stores the absolute path and gives buffer; or NULL and
# errno, which is ERANGE if it does not fit. With NULL the buffer comes from malloc, and size 0 then
# means large enough.
        .globl  getcwd
        .type   getcwd, @function
getcwd:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        li      s2, 0                   # what to free on failure
        beqz    s0, 1f
        bnez    s1, 3f
        li      s1, EINVAL
        j       5f
1:      bnez    s1, 2f
        li      s1, PATH_MAX
2:      mv      a0, s1
        call    malloc
        beqz    a0, 6f
        mv      s0, a0
        mv      s2, a0
3:      mv      a1, s1
        li      a7, SYS_getcwd
        ecall
        neg     s1, a0
        bltz    a0, 4f
        mv      a0, s0
        j       6f
4:      mv      a0, s2
        call    free
5:      mv      a0, s1
        li      a1, 0
        call    __fail
6:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   getcwd, . - getcwd
