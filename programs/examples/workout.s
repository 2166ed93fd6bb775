# workout: the same calls cost a different amount under each allocator
#
# It keeps 1,000 blocks. Ten thousand times it frees one at random and allocates another, of up to
# 128 bytes or, one time in sixteen, up to 8 KiB. Then it says what an average call took.
#
# Try:  weir run --stats --allocator implicit workout.s, and each other name in weir allocators

        .equ    SLOTS, 1000
        .equ    ROUNDS, 10000
        .equ    SMALL, 128
        .equ    LARGE, 8192

        .section .rodata
format: .asciz  "%-6s %6ld instructions, %6ld cycles\n"
malloc_name:
        .asciz  "malloc"
free_name:
        .asciz  "free"

        .equ    INSTRUCTIONS, 0         # struct tally { long instructions,
        .equ    CYCLES, 8               #                     cycles; }

        .bss
        .balign 8
malloc_tally:
        .zero   16
free_tally:
        .zero   16
slots:  .zero   8 * SLOTS

        .text
        .globl  main
main:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        li      s0, ROUNDS
1:      call    rand
        li      t0, SLOTS
        remu    a0, a0, t0
        slli    a0, a0, 3
        la      s1, slots
        add     s1, s1, a0

        ld      a0, 0(s1)               # NULL at first, which free ignores
        la      a1, free
        la      a2, free_tally
        call    timed_call
        call    random_size
        la      a1, malloc
        la      a2, malloc_tally
        call    timed_call
        sd      a0, 0(s1)
        addi    s0, s0, -1
        bnez    s0, 1b

        la      a0, malloc_tally
        la      a1, malloc_name
        call    show
        la      a0, free_tally
        la      a1, free_name
        call    show
        li      a0, 0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# size_t random_size(void)
random_size:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    rand
        li      t0, SMALL - 1
        andi    t1, a0, 15
        bnez    t1, 1f
        li      t0, LARGE - 1
1:      srli    a0, a0, 4
        and     a0, a0, t0
        addi    a0, a0, 1
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# long timed_call(long argument, long (*routine)(long), tally *total): what the routine gives.
timed_call:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      a2, 0(sp)
        rdinstret s0
        rdcycle s1
        jalr    a1
        rdinstret t0
        rdcycle t1
        ld      a2, 0(sp)
        sub     t0, t0, s0
        sub     t1, t1, s1
        ld      t2, INSTRUCTIONS(a2)
        add     t2, t2, t0
        addi    t2, t2, -3              # two counter reads and the jalr are ours
        sd      t2, INSTRUCTIONS(a2)
        ld      t2, CYCLES(a2)
        add     t2, t2, t1
        addi    t2, t2, -3
        sd      t2, CYCLES(a2)
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# void show(tally *total, char *name)
show:
        li      t0, ROUNDS
        ld      a2, INSTRUCTIONS(a0)
        div     a2, a2, t0
        ld      a3, CYCLES(a0)
        div     a3, a3, t0
        la      a0, format
        tail    printf
