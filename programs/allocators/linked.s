# linked: keeps all blocks on one list, checks a magic number in free, and locks a mutex
#
#      0          8           12      16         24         32
#      +----------+-----------+-------+----------+----------+------------------------+
#      |   size   | available | magic |   next   | previous | payload: size bytes    |
#      +----------+-----------+-------+----------+----------+------------------------+
#      ^ the block                                          ^ what malloc gives
#
# New since explicit: what a library needs before other people's programs can use it.
#
#   - A magic number in each header. free refuses an address that lacks it, instead of writing to
#     whatever lies there.
#   - A mutex round the list, so that two threads cannot take the same block.
#   - A realloc that keeps a block which is big enough, and a log of the calls.
#
# Used blocks are back on the list, which is in address order. That makes the search slow again, but
# each block now knows its neighbours, and splitmerge will need that.
#
#      first_block                            last_block
#           v                                      v
#         [used] <-> [available] <-> [used] <-> [used] the break
#
# A block is reused whole, and each miss is one sbrk. calloc, aligned allocation and the check of
# the magic number (linked_header.s) come from common/.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef LOG
        .equ    LOG, 0                  # 1: report each call on stderr
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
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

        .bss
        .balign 8
lock:                                   # a pthread_mutex_t, which guards the list
        .zero   40
first_block:
        .zero   8
last_block:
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
        call    first_fit
        bnez    a0, 2f
        mv      a0, s0
        call    new_block
        beqz    a0, 3f
2:      sw      zero, AVAILABLE(a0)
        addi    s1, a0, HEADER
3:      lla     a0, lock                # after a failure too, or the next call would wait for ever
        call    pthread_mutex_unlock
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
4:      ret
        .size   malloc, . - malloc

# void free(void *payload): marks the block available. A wrong magic number ends the program.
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

# block *first_fit(size_t size): the lowest available block that holds size bytes, or NULL.
        .type   first_fit, @function
first_fit:
        ld      t0, first_block
1:      beqz    t0, 3f                  # ran off the end
        lw      t1, AVAILABLE(t0)
        beqz    t1, 2f
        ld      t1, SIZE(t0)
        bgeu    t1, a0, 3f              # available and large enough
2:      ld      t0, NEXT(t0)
        j       1b
3:      mv      a0, t0
        ret
        .size   first_fit, . - first_fit

# block *new_block(size_t size): moves the break to make a block at the end of the list. Gives NULL
# and ENOMEM if the kernel refuses. The caller says whether it is available.
        .type   new_block, @function
new_block:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_heap             # sbrk(HEADER + size)
        beqz    a0, 2f
        sd      s0, SIZE(a0)
        li      t0, MAGIC_NUMBER
        sw      t0, MAGIC(a0)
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
