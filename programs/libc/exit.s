# Ending a program in good order.

        .equ    SYS_exit_group, 94
        .equ    MAX_HANDLERS, 128

        .bss
        .balign 8
# void (*__flush_at_exit)(void): set by the first write to a stream. Calling through a pointer
# keeps stdio out of programs that do not use it.
        .globl  __flush_at_exit
        .type   __flush_at_exit, @object
__flush_at_exit:
        .zero   8
        .size   __flush_at_exit, . - __flush_at_exit
handler_count:
        .zero   8
handlers:
        .zero   MAX_HANDLERS * 8

        .text

# int atexit(void (*handler)(void)): has exit call handler. Gives 0, or -1 if the table is full.
        .globl  atexit
        .type   atexit, @function
atexit:
        lla     t0, handler_count
        ld      t1, 0(t0)
        li      t2, MAX_HANDLERS
        beq     t1, t2, 1f
        lla     t2, handlers
        slli    t3, t1, 3
        add     t2, t2, t3
        sd      a0, 0(t2)
        addi    t1, t1, 1
        sd      t1, 0(t0)
        li      a0, 0
        ret
1:      li      a0, -1
        ret
        .size   atexit, . - atexit

# void exit(int status): runs the atexit handlers, newest first, and the destructors; flushes the
# streams; ends the process. It never returns, so it saves no register.
        .globl  exit
        .type   exit, @function
exit:
        mv      s1, a0
1:      lla     t0, handler_count       # read afresh: a handler may add another
        ld      t1, 0(t0)
        beqz    t1, 2f
        addi    t1, t1, -1
        sd      t1, 0(t0)
        lla     t2, handlers
        slli    t1, t1, 3
        add     t2, t2, t1
        ld      t1, 0(t2)
        jalr    t1
        j       1b

2:      lla     s2, __fini_array_end
        lla     s3, __fini_array_start
3:      beq     s2, s3, 4f
        addi    s2, s2, -8
        ld      t1, 0(s2)
        jalr    t1
        j       3b

4:      ld      t1, __flush_at_exit     # last, since all of the above may print
        beqz    t1, 5f
        jalr    t1
5:      mv      a0, s1
        li      a7, SYS_exit_group
        ecall
        .size   exit, . - exit
