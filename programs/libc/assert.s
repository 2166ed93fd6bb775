# What a failed assert calls.

        .section .rodata
assert_format:
        .asciz  "%s%s%s:%u: %s: Assertion `%s' failed.\n"
after_name:
        .ascii  ": "
no_name:
        .asciz  ""

        .text

# void __assert_fail(const char *condition, const char *file, unsigned line, const char *function):
# reports on stderr, after the program's name if _start learned it, and aborts.
        .globl  __assert_fail
        .type   __assert_fail, @function
__assert_fail:
        mv      a7, a0
        mv      a6, a3
        mv      a5, a2
        mv      a4, a1
        lla     a2, no_name
        mv      a3, a2
        ld      t0, __program_path
        beqz    t0, 3f
        lla     a3, after_name
        li      t2, '/'
1:      mv      a2, t0                  # the name is what follows the last slash
2:      lbu     t1, 0(t0)
        addi    t0, t0, 1
        beq     t1, t2, 1b
        bnez    t1, 2b
3:      ld      a0, stderr
        lla     a1, assert_format
        call    fprintf
        call    abort
        .size   __assert_fail, . - __assert_fail
