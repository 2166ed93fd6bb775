# firstfit: takes the lowest free block that fits, splits it, and merges neighbours on free
#
#      0          8          16         24         32
#      +----------+----------+----------+----------+------------------------+
#      | previous |   next   |   free   |   size   | payload: size bytes    |
#      +----------+----------+----------+----------+------------------------+
#      ^ the block                                 ^ what malloc gives
#
# Every block, used or free, is on one doubly linked list in address order:
#
#      first_block             search_start                         last_block
#           v                       v                                    v
#         [used] <-> [used] <-> [ free ] <-> [used] <-> [ free ] <-> [ used ] | the break
#
# Neighbours on the list usually touch, but not if the program called sbrk between them. Two free
# blocks never touch: they would have been merged. The break is never lowered.
#
# No block below search_start is free, so a search may begin there and still find the lowest fit.
# A program that only builds up a structure thus pays a few steps a call, not one for each block.
#
# calloc and aligned allocation come from common/. There is no lock: this is for one thread.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 16           # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef IN_PLACE
        .equ    IN_PLACE, 0             # 1: realloc tries to resize a block where it is
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif

        .equ    PREVIOUS, 0
        .equ    NEXT, 8
        .equ    FREE, 16
        .equ    SIZE, 24
        .equ    HEADER, 32

        .bss
        .balign 8
first_block:
        .zero   8
last_block:
        .zero   8
search_start:                           # NULL when no block at all is free
        .zero   8

        .text

# void *malloc(size_t size): size zeroed bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        bgtz    a0, 1f
        beqz    a0, 4f
        tail    __out_of_memory         # 2^63 or more, which could wrap when rounded
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        call    round_size
        mv      s1, a0
        call    first_fit
        bnez    a0, 2f
        mv      a0, s1
        call    new_block
        beqz    a0, 3f
2:      mv      s0, a0
        sd      zero, FREE(s0)
        mv      a1, s1
        call    split_block
        addi    a0, s0, HEADER
        li      a1, 0
        ld      a2, SIZE(s0)
        call    memset                  # gives the payload's address back
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
4:      ret
        .size   malloc, . - malloc

# void free(void *payload): marks the block free and merges it with free neighbours.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 1f
        addi    a0, a0, -HEADER
        j       release_block
1:      ret
        .size   free, . - free

# void *realloc(void *payload, size_t size): a block of the new size with the old contents, then
# zeros. On failure gives NULL and ENOMEM, and the old block stays as it was.
        .globl  realloc
        .type   realloc, @function
realloc:
        .if     IN_PLACE
        beqz    a0, 1f
        blez    a1, 1f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
        addi    a0, a0, -HEADER
        call    resize_block
        mv      t0, a0
        mv      a0, s0
        mv      a1, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        beqz    t0, 1f
        ret
        .endif
1:      tail    __copying_realloc
        .size   realloc, . - realloc

# size_t malloc_usable_size(void *payload): the block's real size, which rounding or a rest too
# small to split off may have made larger than the request. 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        beqz    a0, 1f
        ld      a0, SIZE - HEADER(a0)
1:      ret
        .size   malloc_usable_size, . - malloc_usable_size

# size_t round_size(size_t size): the least payload size that holds size bytes and leaves the
# payload of the following block aligned.
        .type   round_size, @function
round_size:
        addi    a0, a0, HEADER + ALIGNMENT - 1
        andi    a0, a0, -ALIGNMENT
        addi    a0, a0, -HEADER
        ret
        .size   round_size, . - round_size

# block *first_fit(size_t size): the lowest free block that holds size bytes, or NULL.
        .type   first_fit, @function
first_fit:
        lla     t2, search_start
        ld      t0, 0(t2)
1:      beqz    t0, 2f                  # pass the used blocks at the front...
        ld      t1, FREE(t0)
        bnez    t1, 2f
        ld      t0, NEXT(t0)
        j       1b
2:      sd      t0, 0(t2)               # ...once and for all

3:      beqz    t0, 5f                  # ran off the end
        ld      t1, FREE(t0)
        beqz    t1, 4f
        ld      t1, SIZE(t0)
        bgeu    t1, a0, 5f              # free and large enough
4:      ld      t0, NEXT(t0)
        j       3b
5:      mv      a0, t0
        ret
        .size   first_fit, . - first_fit

# block *new_block(size_t size): moves the break to make a block at the end of the list. Gives NULL
# and ENOMEM if the kernel refuses. The caller sets the free flag.
        .type   new_block, @function
new_block:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_heap
        beqz    a0, 2f
        sd      s0, SIZE(a0)
        sd      zero, NEXT(a0)
        ld      t1, last_block
        sd      t1, PREVIOUS(a0)
        sd      a0, last_block, t0
        beqz    t1, 1f
        sd      a0, NEXT(t1)
        j       2f
1:      sd      a0, first_block, t0
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   new_block, . - new_block

# void split_block(block *b, size_t size): cuts a used block down to size and frees the rest, but
# only if the rest holds a header and some payload.
        .type   split_block, @function
split_block:
        ld      t0, SIZE(a0)
        addi    t1, a1, HEADER
        bgtu    t0, t1, 1f
        ret
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    divide_block
        ld      ra, 8(sp)
        addi    sp, sp, 16
        j       release_block
        .size   split_block, . - split_block

# block *divide_block(block *b, size_t size): makes two used blocks of one, the first with size
# bytes of payload, and gives the second.
        .type   divide_block, @function
divide_block:
        add     t0, a0, a1
        addi    t0, t0, HEADER          # the second block
        ld      t1, SIZE(a0)
        sub     t1, t1, a1
        addi    t1, t1, -HEADER
        sd      t1, SIZE(t0)
        sd      a1, SIZE(a0)
        sd      zero, FREE(t0)
        ld      t1, NEXT(a0)
        sd      t1, NEXT(t0)
        sd      a0, PREVIOUS(t0)
        sd      t0, NEXT(a0)
        mv      a0, t0
        beqz    t1, 1f
        sd      a0, PREVIOUS(t1)
        ret
1:      sd      a0, last_block, t0
        ret
        .size   divide_block, . - divide_block

# void release_block(block *b): frees a block, merges it both ways, and keeps search_start true.
        .type   release_block, @function
release_block:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      t0, 1
        sd      t0, FREE(s0)
        call    free_neighbour
        beqz    a0, 1f
        mv      a0, s0
        call    absorb_next

1:      ld      a0, PREVIOUS(s0)
        beqz    a0, 2f
        ld      t0, FREE(a0)
        beqz    t0, 2f
        call    free_neighbour          # of the block before: this one, if they touch
        beqz    a0, 2f
        ld      s0, PREVIOUS(s0)
        mv      a0, s0
        call    absorb_next

2:      ld      t0, search_start
        beqz    t0, 3f
        bleu    t0, s0, 4f
3:      sd      s0, search_start, t0
4:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   release_block, . - release_block

# block *free_neighbour(block *b): the next block if it is free and begins where b ends; else NULL.
        .type   free_neighbour, @function
free_neighbour:
        ld      t0, SIZE(a0)
        add     t0, t0, a0
        addi    t0, t0, HEADER
        ld      a0, NEXT(a0)
        bne     a0, t0, 1f              # there is none, or the program's own sbrk lies between
        ld      t0, FREE(a0)
        bnez    t0, 2f
1:      li      a0, 0
2:      ret
        .size   free_neighbour, . - free_neighbour

# void absorb_next(block *b): makes the next block, header and all, part of b's payload.
        .type   absorb_next, @function
absorb_next:
        ld      t0, NEXT(a0)
        ld      t1, SIZE(a0)
        ld      t2, SIZE(t0)
        add     t1, t1, t2
        addi    t1, t1, HEADER
        sd      t1, SIZE(a0)
        ld      t1, search_start
        bne     t1, t0, 1f
        sd      a0, search_start, t1    # it must not point at a header that is gone
1:      ld      t1, NEXT(t0)
        sd      t1, NEXT(a0)
        beqz    t1, 2f
        sd      a0, PREVIOUS(t1)
        ret
2:      sd      a0, last_block, t0
        ret
        .size   absorb_next, . - absorb_next

        .if     IN_PLACE
# bool resize_block(block *b, size_t size): makes a used block hold size bytes without moving it, if
# it already does or the next block is free and suffices.
        .type   resize_block, @function
resize_block:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a1                  # how many bytes keep their contents
        mv      a0, a1
        call    round_size
        mv      s2, a0
        ld      s3, SIZE(s0)
        bgeu    s3, s2, 1f

        mv      a0, s0
        call    free_neighbour
        beqz    a0, 2f
        ld      t0, SIZE(a0)
        add     t0, t0, s3
        addi    t0, t0, HEADER
        li      a0, 0
        bltu    t0, s2, 2f              # too small even together
        mv      a0, s0
        call    absorb_next
        mv      s1, s3

1:      mv      a0, s0
        mv      a1, s2
        call    split_block
        addi    a0, s0, HEADER          # zero the rest after shrinking too: a later
        add     a0, a0, s1              # realloc may add those bytes back
        li      a1, 0
        ld      a2, SIZE(s0)
        sub     a2, a2, s1
        call    memset
        li      a0, 1
2:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   resize_block, . - resize_block
        .endif

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s. Makes the size bytes
# at inner a block of their own, and frees what lies before and after them.
        .globl  __carve
        .type   __carve, @function
__carve:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        addi    s0, a0, -HEADER
        mv      s2, a2
        sub     a1, a1, a0
        addi    a1, a1, -HEADER
        mv      a0, s0
        call    divide_block
        mv      s1, a0
        mv      a0, s0
        call    release_block
        mv      a0, s2
        call    round_size
        mv      a1, a0
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        j       split_block
        .size   __carve, . - __carve

# void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used,
#                              long list)): visits each block in address order. All are on list 0.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s1, a0
        ld      s0, first_block
1:      beqz    s0, 2f
        mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        ld      a3, FREE(s0)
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
        .size   heap_walk, . - heap_walk

# The names in mm_alloc.h. They are weak, so a program may define its own.

# void *mm_malloc(size_t size): malloc.
        .weak   mm_malloc
        .type   mm_malloc, @function
mm_malloc:
        tail    malloc
        .size   mm_malloc, . - mm_malloc

# void *mm_realloc(void *payload, size_t size): realloc.
        .weak   mm_realloc
        .type   mm_realloc, @function
mm_realloc:
        tail    realloc
        .size   mm_realloc, . - mm_realloc

# void mm_free(void *payload): free.
        .weak   mm_free
        .type   mm_free, @function
mm_free:
        tail    free
        .size   mm_free, . - mm_free

# The header, described for the debugger: offset, size, kind and name of each field.
        .equ    NUMBER, 0
        .equ    ADDRESS, 1
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   PREVIOUS, 8, ADDRESS
        .asciz  "previous"
        .byte   NEXT, 8, FOLLOWED
        .asciz  "next"
        .byte   FREE, 8, NUMBER
        .asciz  "free"
        .byte   SIZE, 8, NUMBER
        .asciz  "size"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
