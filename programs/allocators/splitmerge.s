# splitmerge: splits a block that is far too large, and merges free neighbours
#
#      0          8           12      16         24         32
#      +----------+-----------+-------+----------+----------+------------------------+
#      |   size   | available | magic |   next   | previous | payload: size bytes    |
#      +----------+-----------+-------+----------+----------+------------------------+
#      ^ the block                                          ^ what malloc gives
#
# New since linked: blocks change size. malloc cuts off what it does not need, and free joins the
# pieces again, so memory that served one size can serve another:
#
#      [            available             ]
#      [ used ][        available         ]     malloc splits
#      [ used ][ used ][    available     ]     and again
#      [ used ][        available         ]     free merges
#
# It now pays to ask sbrk for much at a time: the rest is split off for later calls. Neighbours on
# the list do not touch if the program called sbrk between them, and then they are not merged.
#
# It also matters now which block is cut up. FIT chooses among those that are large enough:
#
#      first   the lowest
#      next    the first from where the last search ended, going round
#      best    the smallest, which spares large blocks but leaves slivers
#      worst   the largest, which leaves a rest that is still of use
#
# calloc, aligned allocation and the check of the magic number (linked_header.s) come from common/.

        .equ    first, 1
        .equ    next, 2
        .equ    best, 3
        .equ    worst, 4

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef SPLIT_MIN
        .equ    SPLIT_MIN, 12288        # split only if the rest would have this much payload
        .endif
        .ifndef GROW_MIN
        .equ    GROW_MIN, 122880        # ask sbrk for at least this many bytes
        .endif
        .ifndef FIT
        .equ    FIT, first              # which block to take: first, next, best or worst (1 to 4)
        .endif
        .ifndef LOG
        .equ    LOG, 0                  # 1: report each call on stderr
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     SPLIT_MIN < 1 || SPLIT_MIN > 1 << 30
        .error  "SPLIT_MIN must be from 1 to 2^30"
        .endif
        .if     GROW_MIN < 0 || GROW_MIN > 1 << 30
        .error  "GROW_MIN must be from 0 to 2^30"
        .endif
        .if     FIT < first || FIT > worst # FIT must be first, next, best or worst
        .error  "FIT must be first, next, best or worst, or their number from 1 to 4"
        .endif
        .if     LOG != 0 && LOG != 1
        .error  "LOG must be 0 or 1"
        .endif

        .equ    SIZE, 0
        .equ    AVAILABLE, 8
        .equ    MAGIC, 12
        .equ    NEXT, 16
        .equ    PREVIOUS, 24
        .equ    HEADER, 32
        .equ    MAGIC_NUMBER, 0x600db10c # "good block"

# The payload of the least block that sbrk is asked for.
        .equ    LEAST_FRESH, ((GROW_MIN + ALIGNMENT - 1) & -ALIGNMENT) - HEADER

        .bss
        .balign 8
lock:                                   # a pthread_mutex_t, which guards the list
        .zero   40
first_block:
        .zero   8
last_block:
        .zero   8
rover:                                  # the block that malloc took last, where next fit goes on
        .zero   8

        .text

# void *malloc(size_t size): size bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        .if     LOG
        lla     a2, .Lmalloc
        tail    __log_malloc            # calls what follows, then reports
        .endif
.Lmalloc:
        bgtz    a0, 1f
        beqz    a0, 4f
        tail    __out_of_memory         # 2^63 or more, which could wrap when rounded
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        addi    s0, a0, HEADER + ALIGNMENT - 1
        andi    s0, s0, -ALIGNMENT      # a whole block, so that the next payload is aligned too
        addi    s0, s0, -HEADER
        lla     a0, lock
        call    pthread_mutex_lock
        li      s1, 0                   # the payload
        mv      a0, s0
        call    find_fit
        bnez    a0, 2f
        mv      a0, s0
        call    new_block
        beqz    a0, 3f
2:      sw      zero, AVAILABLE(a0)
        addi    s1, a0, HEADER
        sd      a0, rover, t0
        mv      a1, s0
        call    split_block
3:      lla     a0, lock                # after a failure too, or the next call would wait for ever
        call    pthread_mutex_unlock
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
4:      ret
        .size   malloc, . - malloc

# void free(void *payload): marks the block available and merges it with available neighbours. A
# wrong magic number ends the program.
        .globl  free
        .type   free, @function
free:
        .if     LOG
        lla     a2, .Lfree
        tail    __log_free
        .endif
.Lfree:
        beqz    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        call    __checked_block         # before locking, as it may end the program
        mv      s0, a0
        lla     a0, lock
        call    pthread_mutex_lock
        li      t0, 1
        sw      t0, AVAILABLE(s0)
        mv      a0, s0
        call    merge_with_next
        ld      a0, PREVIOUS(s0)
        call    merge_with_next
        lla     a0, lock
        call    pthread_mutex_unlock
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
1:      ret
        .size   free, . - free

# void *realloc(void *payload, size_t size): keeps a block that is big enough, and moves any other.
        .globl  realloc
        .type   realloc, @function
realloc:
        .if     LOG
        lla     a2, .Lrealloc
        tail    __log_realloc
        .endif
.Lrealloc:
        tail    __keeping_realloc
        .size   realloc, . - realloc

# block *find_fit(size_t size): the available block that FIT chooses for size bytes, or NULL.
        .type   find_fit, @function
find_fit:
        .if     FIT == first || FIT == next
# Go once round the list, and stop at the first that fits. The two differ only in where they start.
        .if     FIT == first
        ld      t2, first_block
        .else
        ld      t2, rover
        .endif
        mv      t0, t2
        beqz    t0, 4f                  # no blocks yet
1:      lw      t1, AVAILABLE(t0)
        beqz    t1, 2f
        ld      t1, SIZE(t0)
        bgeu    t1, a0, 4f              # available and large enough
2:      ld      t0, NEXT(t0)
        bnez    t0, 3f
        ld      t0, first_block
3:      bne     t0, t2, 1b
        li      t0, 0                   # back at the start
4:      mv      a0, t0
        ret

        .else
# Look at every block, and remember the choice so far. Of equal ones, the lowest wins.
        ld      t0, first_block
        li      t2, 0                   # the choice, whose size is in t3
1:      beqz    t0, 4f
        lw      t1, AVAILABLE(t0)
        beqz    t1, 3f
        ld      t1, SIZE(t0)
        bltu    t1, a0, 3f
        beqz    t2, 2f
        .if     FIT == best
        bgeu    t1, t3, 3f
        .else
        bleu    t1, t3, 3f
        .endif
2:      mv      t2, t0
        mv      t3, t1
3:      ld      t0, NEXT(t0)
        j       1b
4:      mv      a0, t2
        ret
        .endif
        .size   find_fit, . - find_fit

# block *new_block(size_t size): moves the break by GROW_MIN or more, to make a block of at least
# size bytes at the end of the list. Gives NULL and ENOMEM if the kernel refuses.
        .type   new_block, @function
new_block:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        li      s0, LEAST_FRESH
        bltz    s0, 1f                  # GROW_MIN is less than a header
        bgeu    s0, a0, 2f
1:      mv      s0, a0
2:      mv      a0, s0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_heap             # sbrk(HEADER + size)
        beqz    a0, 3f
        mv      a1, s0
        ld      a2, last_block
        li      a3, 0
        call    insert_block
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   new_block, . - new_block

# void split_block(block *b, size_t size): cuts b down to size, if the rest would make a block with
# SPLIT_MIN bytes or more. If not, the caller gets those bytes too.
        .type   split_block, @function
split_block:
        ld      t0, SIZE(a0)
        sub     t0, t0, a1
        addi    t0, t0, -HEADER         # the payload of the rest, which may be negative
        li      t1, SPLIT_MIN
        bge     t0, t1, 1f
        ret
1:      sd      a1, SIZE(a0)
        mv      a2, a0
        ld      a3, NEXT(a0)
        add     a0, a0, a1
        addi    a0, a0, HEADER
        mv      a1, t0
        j       insert_block
        .size   split_block, . - split_block

# block *insert_block(block *b, size_t size, block *before, block *after): writes the header of an
# available block at b, links it between the two, and gives b. NULL stands for an end of the list.
        .type   insert_block, @function
insert_block:
        sd      a1, SIZE(a0)
        li      t0, 1
        sw      t0, AVAILABLE(a0)
        li      t0, MAGIC_NUMBER
        sw      t0, MAGIC(a0)
        sd      a2, PREVIOUS(a0)
        sd      a3, NEXT(a0)
        beqz    a2, 1f
        sd      a0, NEXT(a2)
        j       2f
1:      sd      a0, first_block, t0
2:      beqz    a3, 3f
        sd      a0, PREVIOUS(a3)
        ret
3:      sd      a0, last_block, t0
        ret
        .size   insert_block, . - insert_block

# void merge_with_next(block *b): makes the next block, header and all, part of b's payload, if both
# exist, are available and touch.
        .type   merge_with_next, @function
merge_with_next:
        beqz    a0, 3f
        ld      t0, NEXT(a0)
        ld      t1, SIZE(a0)
        addi    t1, t1, HEADER
        add     t2, a0, t1
        bne     t0, t2, 3f              # there is none, or the program's own sbrk lies between
        lw      t2, AVAILABLE(a0)
        lw      t3, AVAILABLE(t0)
        and     t2, t2, t3
        beqz    t2, 3f

        ld      t2, SIZE(t0)
        add     t1, t1, t2
        sd      t1, SIZE(a0)
        sw      zero, MAGIC(t0)         # no longer a header: freeing it again is an error
        ld      t1, rover
        bne     t1, t0, 1f
        sd      a0, rover, t1           # nor may a search start there
1:      ld      t1, NEXT(t0)
        sd      t1, NEXT(a0)
        beqz    t1, 2f
        sd      a0, PREVIOUS(t1)
        ret
2:      sd      a0, last_block, t0
3:      ret
        .size   merge_with_next, . - merge_with_next

# size_t malloc_usable_size(void *payload): the bytes up to the end of its block; 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        tail    __checked_size
        .size   malloc_usable_size, . - malloc_usable_size

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s; nothing is cut.
        .globl  __carve
        .type   __carve, @function
__carve:
        li      t0, MAGIC_NUMBER
        sw      t0, MAGIC - HEADER(a1)  # so that free trusts the signpost
        tail    __leave_signpost
        .size   __carve, . - __carve

# void heap_walk(visit): visits each block in address order. All are on list 0. It takes no lock, as
# the debugger may have stopped the program inside malloc.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        ld      a1, first_block
        tail    __walk_linked
        .size   heap_walk, . - heap_walk

        .if     LOG
# calloc and memalign: those of common/, reported.
        .globl  calloc
        .type   calloc, @function
calloc:
        tail    __log_calloc
        .size   calloc, . - calloc

        .globl  memalign
        .type   memalign, @function
memalign:
        tail    __log_memalign
        .size   memalign, . - memalign
        .endif

# The header, described for the debugger: offset, size, kind and name of each field.
        .equ    NUMBER, 0
        .equ    ADDRESS, 1
        .equ    BITS, 2
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, NUMBER
        .asciz  "size"
        .byte   AVAILABLE, 4, NUMBER
        .asciz  "available"
        .byte   MAGIC, 4, BITS
        .asciz  "magic"
        .byte   NEXT, 8, FOLLOWED
        .asciz  "next"
        .byte   PREVIOUS, 8, ADDRESS
        .asciz  "previous"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
