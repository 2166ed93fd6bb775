# Error messages in the form that GNU tools use.

        .equ    SPILLED, 16             # see varargs.s

        .section .rodata
name_format:
        .asciz  "%s: "
reason_format:
        .asciz  ": %s"

        .text

# void error(int status, int number, const char *format, ...): flushes stdout, then writes a line to
# stderr: the program's name, the message and, unless number is 0, strerror(number). Exits with
# status unless that is 0.
        .globl  error
        .type   error, @function
error:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        ld      a0, stdout
        call    fflush
        ld      a0, stderr
        call    flockfile               # the line is several calls
        ld      a0, stderr
        lla     a1, name_format
        ld      a2, __program_path
        call    fprintf
        ld      a0, stderr
        ld      a1, SPILLED + 2 * 8(sp)
        addi    a2, sp, SPILLED + 3 * 8 # the arguments after the format
        call    vfprintf
        lw      a0, SPILLED + 1 * 8(sp)
        beqz    a0, 1f
        call    strerror
        mv      a2, a0
        ld      a0, stderr
        lla     a1, reason_format
        call    fprintf
1:      li      a0, '\n'
        ld      a1, stderr
        call    fputc
        ld      a0, stderr
        call    funlockfile
        lw      a0, SPILLED(sp)
        beqz    a0, 2f
        call    exit
2:      ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   error, . - error
