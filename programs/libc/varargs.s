# Variable arguments. The first eight arguments arrive in a0 to a7 and the others on the stack. A
# routine such as printf stores the registers just below those others, and then all of them are one
# array of 8-byte slots. A va_list is simply a pointer into it.
#
#     sp + 0    sp + SPILLED             sp + 80, the caller's sp
#     | ra |    | a0 | a1 | ... | a7 |   ninth | tenth | ...

        .equ    SPILLED, 16

        .text

# void __spill_arguments(...): fills in that picture for a caller that has lowered sp by 80. Leaves
# the argument registers as they were.
        .globl  __spill_arguments
        .type   __spill_arguments, @function
__spill_arguments:
        sd      a0, SPILLED + 0 * 8(sp)
        sd      a1, SPILLED + 1 * 8(sp)
        sd      a2, SPILLED + 2 * 8(sp)
        sd      a3, SPILLED + 3 * 8(sp)
        sd      a4, SPILLED + 4 * 8(sp)
        sd      a5, SPILLED + 5 * 8(sp)
        sd      a6, SPILLED + 6 * 8(sp)
        sd      a7, SPILLED + 7 * 8(sp)
        ret
        .size   __spill_arguments, . - __spill_arguments
