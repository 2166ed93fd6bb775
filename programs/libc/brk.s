# Moving the program break. The kernel has one call for it, which never reports an error: it
# answers with the break as it now stands, moved or not.

        .equ    SYS_brk, 214
        .equ    ENOMEM, 12

        .bss
        .balign 8
known_break:                            # the kernel's last answer; 0 before the first
        .zero   8

        .text

# int brk(void *end): sets the break. Gives 0, or -1 and ENOMEM if it stayed below end.
        .globl  brk
        .type   brk, @function
brk:
        mv      a1, a0
        li      a7, SYS_brk
        ecall
        sd      a0, known_break, t0
        bltu    a0, a1, 1f
        li      a0, 0
        ret
1:      li      a0, ENOMEM
        li      a1, -1
        tail    __fail
        .size   brk, . - brk

# void *sbrk(intptr_t change): moves the break up or down and gives the old one, or -1 and ENOMEM.
# As in glibc the break is remembered, so only the first sbrk(0) costs a system call, and a brk made
# with a bare ecall goes unnoticed.
        .globl  sbrk
        .type   sbrk, @function
sbrk:
        mv      a1, a0
        li      a7, SYS_brk
        ld      a2, known_break
        bnez    a2, 1f
        li      a0, 0                   # an impossible break, just to hear the real one
        ecall
        sd      a0, known_break, t0
        mv      a2, a0
1:      beqz    a1, 2f
        add     a1, a2, a1              # the break wanted
        bltz    a1, 3f                  # wrapped, one way or the other
        mv      a0, a1
        ecall
        sd      a0, known_break, t0
        bltu    a0, a1, 3f
2:      mv      a0, a2
        ret
3:      li      a0, ENOMEM
        li      a1, -1
        tail    __fail
        .size   sbrk, . - sbrk
