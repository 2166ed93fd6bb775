# What linked and splitmerge share, having the same header.

        .equ    SIZE, 0
        .equ    AVAILABLE, 8
        .equ    MAGIC, 12
        .equ    NEXT, 16
        .equ    HEADER, 32
        .equ    MAGIC_NUMBER, 0x600db10c # "good block"

        .equ    STDERR, 2

        .data
complaint:
        .ascii  "heap error: wrong magic number in the header before 0x"
digits: .ascii  "0000000000000000"
advice: .ascii  "\n  That address is not from malloc, or was freed already,"
        .ascii  " or a stray write hit its header.\n"
        .equ    ADVICE_SIZE, . - advice

        .text

# block *__checked_block(void *given): the block of an address that the program was given. If the
# magic number is wrong, says so and exits with 1.
        .globl  __checked_block
        .type   __checked_block, @function
__checked_block:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        mv      a1, a0
        call    check_magic
        mv      a0, s0
        call    __follow_signpost
        beq     a0, s0, 1f
        mv      a1, s0
        mv      s0, a0
        call    check_magic             # a signpost may outlive its block
1:      addi    a0, s0, -HEADER
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   __checked_block, . - __checked_block

# size_t __checked_size(void *given): malloc_usable_size, with the same check. realloc begins here.
        .globl  __checked_size
        .type   __checked_size, @function
__checked_size:
        beqz    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        call    __checked_block
        ld      t0, SIZE(a0)
        addi    a0, a0, HEADER
        add     a0, a0, t0
        sub     a0, a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
1:      ret
        .size   __checked_size, . - __checked_size

# void check_magic(void *payload, void *given): returns only if payload's header has the magic
# number. The message is built here, since printf would bring all of stdio into every program.
        .type   check_magic, @function
check_magic:
        lw      t0, MAGIC - HEADER(a0)
        li      t1, MAGIC_NUMBER
        bne     t0, t1, 1f
        ret

1:      mv      a0, a1
        lla     a1, digits
        li      t0, 60                  # the shift that brings down the next digit
2:      srl     t1, a0, t0
        beqz    t1, 4f                  # a leading zero
        andi    t1, t1, 15
        li      t2, 10
        bltu    t1, t2, 3f
        addi    t1, t1, 'a' - '0' - 10
3:      addi    t1, t1, '0'
        sb      t1, 0(a1)
        addi    a1, a1, 1
4:      addi    t0, t0, -4
        bgez    t0, 2b

        mv      a2, a1
        li      a0, STDERR
        lla     a1, complaint
        sub     a2, a2, a1
        call    write
        li      a0, STDERR
        lla     a1, advice
        li      a2, ADVICE_SIZE
        call    write
        li      a0, 1
        call    exit
        .size   check_magic, . - check_magic

# void __walk_linked(visit, block *first): heap_walk, along the list, whose number is 0.
        .globl  __walk_linked
        .type   __walk_linked, @function
__walk_linked:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a1
        mv      s1, a0
1:      beqz    s0, 2f
        mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        lw      a3, AVAILABLE(s0)
        seqz    a3, a3
        li      a4, 0
        jalr    s1
        ld      s0, NEXT(s0)
        j       1b
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   __walk_linked, . - __walk_linked
