# implicit: steps through all blocks by their sizes, and reuses the first free one that fits
#
#      0          8          16
#      +----------+----------+------------------------+
#      |   size   |   free   | payload: size bytes    |
#      +----------+----------+------------------------+
#      ^ the block           ^ what malloc gives
#
# New since flagged: malloc searches before it moves the break. No pointer links the blocks; their
# sizes imply a list, since each block begins where the one before ends:
#
#      first_block
#           v
#           [24|used|......][8|free|..][40|used|..........] the break
#            `--------------^`---------^`-----------------^
#
# A block is reused whole, however small the request. The search steps over used blocks as well as
# free ones, so its cost grows with all the blocks in the heap.
#
# This assumes that the break is its own. If the program calls sbrk too, the search takes the
# program's bytes for a header.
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
        .equ    FREE, 8
        .equ    HEADER, 16

        .bss
        .balign 8
first_block:
        .zero   8

        .text

# void *malloc(size_t size): size bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        bgtz    a0, 1f
        beqz    a0, 4f
        tail    __out_of_memory         # 2^63 or more, which could wrap when rounded
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        addi    s0, a0, HEADER + ALIGNMENT - 1
        andi    s0, s0, -ALIGNMENT      # a whole block, so that the next payload is aligned too
        addi    s0, s0, -HEADER
        mv      a0, s0
        call    first_fit
        bnez    a0, 2f
        mv      a0, s0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_heap             # sbrk(HEADER + size)
        beqz    a0, 3f
        sd      s0, SIZE(a0)
        ld      t0, first_block
        bnez    t0, 2f
        sd      a0, first_block, t0
2:      sd      zero, FREE(a0)
        addi    a0, a0, HEADER
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
4:      ret
        .size   malloc, . - malloc

# void free(void *payload): sets the block's flag.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __follow_signpost       # changes only what memalign gave
        li      t0, 1
        sd      t0, FREE - HEADER(a0)
        ld      ra, 8(sp)
        addi    sp, sp, 16
1:      ret
        .size   free, . - free

# block *first_fit(size_t size): the lowest free block that holds size bytes, or NULL.
        .type   first_fit, @function
first_fit:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      a0, 0
        call    sbrk
        mv      t2, a0                  # the break, where the last block ends
        ld      a0, first_block
        beqz    a0, 3f
1:      ld      t0, SIZE(a0)
        ld      t1, FREE(a0)
        beqz    t1, 2f
        bgeu    t0, s0, 3f              # free and large enough
2:      addi    a0, a0, HEADER
        add     a0, a0, t0
        bltu    a0, t2, 1b
        li      a0, 0
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   first_fit, . - first_fit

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

# void heap_walk(visit): visits each block in address order.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        ld      a1, first_block
        tail    __walk_flagged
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

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, NUMBER
        .asciz  "size"
        .byte   FREE, 8, NUMBER
        .asciz  "free"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
