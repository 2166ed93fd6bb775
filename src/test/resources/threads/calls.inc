# Raw system calls for the tests of threads and processes, so that they need no compiler and no libc.
        .macro  sys number, a=0, b=0, c=0, d=0
        li a0, \a; li a1, \b; li a2, \c; li a3, \d; li a7, \number; ecall
        .endm
        .macro  exit_with register
        mv a0, \register; li a7, 94; ecall
        .endm
        .macro  exit_thread
        sys     93
        .endm
# Falls through in the parent, with the child's id in a0.
        .macro  fork child
        sys     220, 17
        beqz    a0, \child
        .endm
# The thread shares its parent's stack pointer, so it must not use the stack. tid is cleared when it ends.
        .macro  spawn start, tid
        li a0, 0x350f00; li a1, 0; la a2, \tid; li a3, 0; mv a4, a2; li a7, 220; ecall
        beqz    a0, \start
        .endm
        .macro  join tid
9:      la a0, \tid; lw a2, 0(a0); beqz a2, 8f
        li a1, 0; li a3, 0; li a7, 98; ecall
        j       9b
8:
        .endm
# Leaves the raw status in a1.
        .macro  wait
        li a0, -1; addi a1, sp, -8; li a2, 0; li a3, 0; li a7, 260; ecall
        lw      a1, -8(sp)
        .endm
        .macro  map size, flags
        li a0, 0; li a1, \size; li a2, 3; li a3, \flags; li a4, -1; li a5, 0; li a7, 222; ecall
        .endm
# Leaves the reading end in s10 and the writing end in s11.
        .macro  pipe
        addi a0, sp, -8; li a1, 0; li a7, 59; ecall
        lw s10, -8(sp); lw s11, -4(sp)
        .endm
        .bss
        .balign 8
tid1:   .zero 8
tid2:   .zero 8
word:   .zero 8
        .text
