# explicit: keeps the free blocks on a list of their own, and searches only that
#
#      0          8          16         24
#      +----------+----------+----------+------------------------+
#      |   size   |   next   | previous | payload: size bytes    |
#      +----------+----------+----------+------------------------+
#      ^ the block                      ^ what malloc gives
#
# New since implicit: pointers link the free blocks, so a search never meets a used one, and its
# cost grows with the free blocks only. free puts a block at the front, so the order is that of
# freeing, latest first, and not that of addresses:
#
#                                          first_free
#                                               v
#         [ used ][ free ][ used ][ used ][   free   ][ used ] the break
#                     ^-------------------------^
#
# There is no flag: a block is free if it is on the list. It is still reused whole. As the search
# does not step by sizes, the program may call sbrk too.
#
# calloc, realloc and aligned allocation come from common/. No lock: this is for one thread.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif

        .equ    SIZE, 0
        .equ    NEXT, 8                 # both NULL in a used block
        .equ    PREVIOUS, 16
        .equ    HEADER, 24

        .bss
        .balign 8
first_free:
        .zero   8

        .text

# void *malloc(size_t size): size bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        bgtz    a0, 1f
        beqz    a0, 5f
        tail    __out_of_memory         # 2^63 or more, which could wrap when rounded
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        addi    s0, a0, HEADER + ALIGNMENT - 1
        andi    s0, s0, -ALIGNMENT      # a whole block, so that the next payload is aligned too
        addi    s0, s0, -HEADER
        mv      a0, s0
        call    first_fit
        beqz    a0, 2f
        call    unlink_block
        j       3f
2:      mv      a0, s0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_stretch          # sbrk(HEADER + size)
        beqz    a0, 4f
        sd      s0, SIZE(a0)
3:      sd      zero, NEXT(a0)
        sd      zero, PREVIOUS(a0)
        addi    a0, a0, HEADER
4:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
5:      ret
        .size   malloc, . - malloc

# void free(void *payload): puts the block at the front of the list.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 2f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        call    __follow_signpost       # changes only what memalign gave
        addi    s0, a0, -HEADER
        mv      a0, s0
        call    is_used
        beqz    a0, 1f                  # freed twice: linking it again would make the list a circle
        ld      t0, first_free
        sd      t0, NEXT(s0)
        sd      s0, first_free, t1
        beqz    t0, 1f
        sd      s0, PREVIOUS(t0)
1:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
2:      ret
        .size   free, . - free

# block *first_fit(size_t size): the first block on the list that holds size bytes, or NULL.
        .type   first_fit, @function
first_fit:
        ld      t0, first_free
1:      beqz    t0, 2f                  # ran off the end
        ld      t1, SIZE(t0)
        bgeu    t1, a0, 2f
        ld      t0, NEXT(t0)
        j       1b
2:      mv      a0, t0
        ret
        .size   first_fit, . - first_fit

# block *unlink_block(block *b): makes b's neighbours on the list point past it, and gives b.
        .type   unlink_block, @function
unlink_block:
        ld      t0, NEXT(a0)
        ld      t1, PREVIOUS(a0)
        beqz    t0, 1f
        sd      t1, PREVIOUS(t0)
1:      beqz    t1, 2f
        sd      t0, NEXT(t1)
        ret
2:      sd      t0, first_free, t1
        ret
        .size   unlink_block, . - unlink_block

# bool is_used(block *b): whether b is off the list: neither at its front nor after another block.
        .type   is_used, @function
is_used:
        ld      t0, first_free
        beq     a0, t0, 1f
        ld      a0, PREVIOUS(a0)
1:      seqz    a0, a0
        ret
        .size   is_used, . - is_used

# size_t malloc_usable_size(void *payload): the bytes up to the end of its block; 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        li      a1, HEADER
        tail    __bytes_to_end
        .size   malloc_usable_size, . - malloc_usable_size

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s; nothing is cut.
        .globl  __carve
        .type   __carve, @function
__carve:
        tail    __leave_signpost
        .size   __carve, . - __carve

        .equ    STRETCH_START, 0        # see common/stretches.s
        .equ    STRETCH_END, 8
        .equ    STRETCH_NEXT, 16

# void heap_walk(visit): visits each block in address order; the free ones are on list 0. No list
# leads to the used ones, so this steps by sizes through each unbroken stretch of blocks.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s1, a0
        call    __first_stretch
        mv      s2, a0
1:      beqz    s2, 3f
        ld      s0, STRETCH_START(s2)
2:      mv      a0, s0
        call    is_used
        mv      a3, a0
        neg     a4, a0                  # -1 if used, else 0
        mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        add     s0, s0, a1
        add     s0, s0, a2
        jalr    s1
        ld      t0, STRETCH_END(s2)
        bltu    s0, t0, 2b
        ld      s2, STRETCH_NEXT(s2)
        j       1b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   heap_walk, . - heap_walk

# The names in myalloc.h, with blocinfo from common/. Being weak, they yield to a program's own.

# void *myalloc(size_t size): malloc.
        .weak   myalloc
        .type   myalloc, @function
myalloc:
        tail    malloc
        .size   myalloc, . - myalloc

# void myfree(void *payload): free.
        .weak   myfree
        .type   myfree, @function
myfree:
        tail    free
        .size   myfree, . - myfree

# The header, described for the debugger: offset, size, kind and name of each field.
        .equ    NUMBER, 0
        .equ    ADDRESS, 1
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, NUMBER
        .asciz  "size"
        .byte   NEXT, 8, FOLLOWED
        .asciz  "next"
        .byte   PREVIOUS, 8, ADDRESS
        .asciz  "previous"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
