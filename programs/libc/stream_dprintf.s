# Formatted output to a descriptor, through a stream that lives on the stack for one call.

        .equ    FILE_BUFFER, 48         # see stream.s
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    FILE_SIZE, 104
        .equ    CAN_WRITE, 2
        .equ    UNBUFFERED, 16

        .equ    STACK_BUFFER_SIZE, 1024
        .equ    SPILLED, 16             # see varargs.s

        .text

# int dprintf(int fd, const char *format, ...): gives the number of bytes written, or -1 and errno.
        .globl  dprintf
        .type   dprintf, @function
dprintf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a2, sp, SPILLED + 2 * 8 # the arguments after the format
        call    vdprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   dprintf, . - dprintf

# int vdprintf(int fd, const char *format, va_list arguments): dprintf.
        .globl  vdprintf
        .type   vdprintf, @function
vdprintf:
        addi    sp, sp, -1168
        sd      ra, 1160(sp)
        sd      s0, 1152(sp)
        sd      s1, 1144(sp)
        sd      s2, 1136(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        mv      a0, sp
        li      a1, 0
        li      a2, FILE_SIZE
        call    memset
        addi    t0, sp, FILE_SIZE
        sd      t0, FILE_BUFFER(sp)
        li      t0, STACK_BUFFER_SIZE
        sd      t0, FILE_CAPACITY(sp)
        li      t0, CAN_WRITE | UNBUFFERED
        sd      t0, FILE_FLAGS(sp)
        sd      s0, FILE_FD(sp)
        mv      a0, sp
        mv      a1, s1
        mv      a2, s2
        call    vfprintf
        ld      ra, 1160(sp)
        ld      s0, 1152(sp)
        ld      s1, 1144(sp)
        ld      s2, 1136(sp)
        addi    sp, sp, 1168
        ret
        .size   vdprintf, . - vdprintf
