# Printing a block's header, from what the allocator tells the debugger: heap_walk finds the block
# and heap_fields names its fields. It has a file of its own so that only a program which calls it
# gets stdio.
#
#      block 0x15000: size 24, free 0

        .equ    FIELD_OFFSET, 0         # a row of heap_fields
        .equ    FIELD_SIZE, 1
        .equ    FIELD_KIND, 2           # 0 is a number; the others are shown in hex
        .equ    FIELD_NAME, 3

        .section .rodata
no_block:
        .asciz  "%p is not in any block\n"
opening:
        .asciz  "block %p"
decimal:
        .asciz  "%c %s %lu"
hexadecimal:
        .asciz  "%c %s %#lx"

        .data
        .balign 8
fields: .dword  heap_fields
sought: .dword  0                       # a visitor has no argument of its own
found:  .dword  0

        .text

# void blocinfo(void *payload): prints the header of the block that holds this address on stdout.
        .weak   blocinfo
        .type   blocinfo, @function
blocinfo:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        addi    sp, sp, -16             # for a field's value
        sd      a0, sought, t0
        sd      zero, found, t0
        lla     a0, consider
        call    heap_walk
        ld      s0, found
        bnez    s0, 1f
        lla     a0, no_block
        ld      a1, sought
        call    printf
        j       5f

1:      lla     a0, opening
        mv      a1, s0
        call    printf
        ld      s1, fields
        li      s2, ':'                 # what comes before the next field
2:      lbu     a2, FIELD_SIZE(s1)
        beqz    a2, 4f
        sd      zero, 0(sp)
        mv      a0, sp
        lbu     a1, FIELD_OFFSET(s1)
        add     a1, a1, s0
        call    memcpy                  # little-endian, so this widens a field of any size
        lla     a0, decimal
        lbu     t0, FIELD_KIND(s1)
        beqz    t0, 3f
        lla     a0, hexadecimal
3:      mv      a1, s2
        addi    a2, s1, FIELD_NAME
        ld      a3, 0(sp)
        call    printf
        li      s2, ','
        addi    a0, s1, FIELD_NAME
        li      a1, 0
        call    strchr
        addi    s1, a0, 1               # the next row follows the name
        j       2b
4:      li      a0, '\n'
        call    putchar

5:      addi    sp, sp, 16
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   blocinfo, . - blocinfo

# void consider(void *block, size_t header_size, size_t payload_size, ...): heap_walk's visitor.
        .type   consider, @function
consider:
        ld      t0, sought
        sub     t0, t0, a0
        sub     t0, t0, a1              # how far into the payload; huge if before it
        bgeu    t0, a2, 1f
        sd      a0, found, t0
1:      ret
        .size   consider, . - consider
