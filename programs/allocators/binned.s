# binned: sorts free chunks into 128 lists by size, and gets and returns its memory with mmap
#
#      0             8          16         24              32          40
#      +-------------+----------+----------+---------------+-----------+---------------------+
#      | size + bits | previous |   next   | previous free | next free | payload: size bytes |
#      +-------------+----------+----------+---------------+-----------+---------------------+
#                 ^ USED and DIRTY: a size is a multiple of 8, so its low bits are spare
#
# The earlier allocators search one list, so they slow down as the heap fills. Here a size says
# which list to look on, and the first chunk there usually fits:
#
#      list    1    2    3   ...   63       64          65           66      ...
#      size    8   16   24        504   512-1023   1024-2047    2048-4095
#
# Memory comes in mappings, which are cut into chunks. previous and next join the chunks of one
# mapping in address order, and are NULL at its ends. Two free chunks never touch. Unlike the break,
# any mapping can be given back as soon as all of it is free.
#
#      NULL <- [ used ] <-> [ free, dirty ] <-> [ used ] <-> [     free, clean     ] -> NULL
#
# The kernel hands out pages full of zeros, so a chunk that the program never had is clean, and
# calloc need not touch it. Each list has its dirty chunks at the front, where malloc looks first,
# and its clean ones at the back, where calloc does.
#
# One mutex guards everything. Aligned allocation comes from common/.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef MAP_MIN
        .equ    MAP_MIN, 256 << 10      # the smallest mapping: a multiple of 4096
        .endif
        .ifndef LIMIT_CALLOC
        .equ    LIMIT_CALLOC, 64 << 10  # from this size on, calloc would rather map than zero
        .endif
        .ifndef REALLOC_MIN
        .equ    REALLOC_MIN, 128        # realloc cuts a chunk that shrinks by this much: 48 or more
        .endif
        .ifndef PATIENCE
        .equ    PATIENCE, 16            # a search moves up after this many misfits on one list
        .endif

        .equ    SIZE, 0
        .equ    PREVIOUS, 8
        .equ    NEXT, 16
        .equ    PREVIOUS_FREE, 24
        .equ    NEXT_FREE, 32
        .equ    HEADER, 40
        .equ    SMALLEST, HEADER + 8    # a chunk, with its header

        .equ    USED, 1
        .equ    DIRTY, 2
        .equ    BITS, USED | DIRTY

# A mapping opens with two links, by which heap_walk finds them all. Its first chunk is at FRONT.
        .equ    OLDER, 0
        .equ    NEWER_LINK, 8           # the address of the word that points at this mapping
        .equ    FRONT, ((16 + HEADER + ALIGNMENT - 1) & -ALIGNMENT) - HEADER

        .equ    LISTS, 128
        .equ    EXACT_BELOW, 512        # smaller sizes have a list each
        .equ    LOG_OFFSET, 55          # log2(512) + 55 = 512 / 8, so the numbers run on
        .equ    FIRST, 0                # a list is its two ends
        .equ    LAST, 8
        .equ    LIST_SHIFT, 4

        .equ    PAGE, 4096
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE_ANONYMOUS, 0x22
        .equ    MREMAP_MAYMOVE, 1
        .equ    STDERR, 2

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     MAP_MIN < PAGE || MAP_MIN % PAGE
        .error  "MAP_MIN must be a positive multiple of 4096"
        .endif
        .if     LIMIT_CALLOC < 0
        .error  "LIMIT_CALLOC must be 0 or more"
        .endif
        .if     REALLOC_MIN < SMALLEST
        .error  "REALLOC_MIN must be at least 48, the size of the smallest chunk"
        .endif
        .if     PATIENCE < 1
        .error  "PATIENCE must be at least 1"
        .endif

        .bss
        .balign 8
mutex:          .zero   40              # a pthread_mutex_t; all zeros is unlocked
lists:          .zero   LISTS << LIST_SHIFT
occupied:       .zero   LISTS / 8       # a bit for each list that has a chunk
newest_mapping: .zero   8

# What malloc_stats prints, in its order.
        .equ    COUNTERS, 7
hits:           .zero   8
misses:         .zero   8
reserved:       .zero   8
malloc_calls:   .zero   8
calloc_calls:   .zero   8
realloc_calls:  .zero   8
free_calls:     .zero   8

        .section .rodata
stats_format:
        .ascii  "searches: %lu hit, %lu missed\n"
        .ascii  "reserved: %lu bytes\n"
        .asciz  "calls: %lu malloc, %lu calloc, %lu realloc, %lu free\n"

# Adds a register to a counter. Changes t0 and t1.
        .macro  tally counter, amount
        lla     t0, \counter
        ld      t1, 0(t0)
        add     t1, t1, \amount
        sd      t1, 0(t0)
        .endm

# Loads a chunk's size without its bits.
        .macro  size_of result, chunk
        ld      \result, SIZE(\chunk)
        andi    \result, \result, ~BITS
        .endm

# The least size that holds so many bytes and leaves the payload of the following chunk aligned.
        .macro  round result, bytes
        addi    \result, \bytes, HEADER + ALIGNMENT - 1
        andi    \result, \result, -ALIGNMENT
        addi    \result, \result, -HEADER
        .endm

        .text

# ---- The ways in. Each names the routine that does its work and the counter of its calls.

# void *malloc(size_t size): NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
.Lmalloc:
        li      a1, 0
        lla     a3, allocate
        lla     a4, malloc_calls
        j       under_lock
        .size   malloc, . - malloc

# void *calloc(size_t count, size_t size): count * size zeroed bytes, or as malloc.
        .globl  calloc
        .type   calloc, @function
calloc:
.Lcalloc:
        mulhu   t0, a0, a1
        mul     a0, a0, a1
        beqz    t0, 1f
        li      a0, -1                  # the product overflows: ask for what nobody has
1:      li      a1, 1
        lla     a3, allocate
        lla     a4, calloc_calls
        j       under_lock
        .size   calloc, . - calloc

# void *realloc(void *payload, size_t size): see resize.
        .globl  realloc
        .type   realloc, @function
realloc:
.Lrealloc:
        lla     a3, resize
        lla     a4, realloc_calls
        j       under_lock
        .size   realloc, . - realloc

# void free(void *payload): see release.
        .globl  free
        .type   free, @function
free:
.Lfree:
        lla     a3, release
        lla     a4, free_calls
        j       under_lock
        .size   free, . - free

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s; see carve.
        .globl  __carve
        .type   __carve, @function
__carve:
        lla     a3, carve
        li      a4, 0
        j       under_lock
        .size   __carve, . - __carve

# size_t malloc_usable_size(void *payload): the chunk's real size; 0 for NULL. Only the owner of a
# used chunk changes its size, so this needs no lock.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        beqz    a0, 1f
        addi    a0, a0, -HEADER
        size_of a0, a0
1:      ret
        .size   malloc_usable_size, . - malloc_usable_size

# void *under_lock(a, b, c, void *(*routine)(a, b, c), long *calls): holds the mutex while it counts
# the call, unless calls is NULL, and runs the routine. No path can thus forget to unlock.
        .type   under_lock, @function
under_lock:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      a0, 0(sp)
        sd      a1, 8(sp)
        sd      a2, 16(sp)
        sd      a3, 24(sp)
        sd      a4, 32(sp)
        lla     a0, mutex
        call    pthread_mutex_lock
        ld      t0, 32(sp)
        beqz    t0, 1f
        ld      t1, 0(t0)
        addi    t1, t1, 1
        sd      t1, 0(t0)
1:      ld      a0, 0(sp)
        ld      a1, 8(sp)
        ld      a2, 16(sp)
        ld      a3, 24(sp)
        jalr    a3
        sd      a0, 0(sp)
        lla     a0, mutex
        call    pthread_mutex_unlock
        ld      a0, 0(sp)
        ld      ra, 40(sp)
        addi    sp, sp, 48
        ret
        .size   under_lock, . - under_lock

# ---- Allocating, freeing and resizing.

# void *allocate(size_t size, bool zeroed): the work of malloc and calloc.
        .type   allocate, @function
allocate:
        bgtz    a0, 1f
        bltz    a0, .Lrefuse            # 2^63 or more, which could wrap when rounded
        ret
.Lrefuse:
        tail    __out_of_memory
1:      addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s3, a0
        round   s1, a0
        mv      s2, a1
        beqz    s2, 2f

        mv      a0, s1                  # calloc's first choice: a clean chunk
        li      a1, DIRTY
        li      a2, PATIENCE
        call    search
        bnez    a0, .Lhit
        li      t0, LIMIT_CALLOC
        bgeu    s3, t0, .Lmiss          # too much to zero: the kernel does it, and only on touch
2:      mv      a0, s1
        li      a1, 0
        li      a2, PATIENCE
        call    search
        bnez    a0, .Lhit

.Lmiss:
        li      t2, 1
        tally   misses, t2
        mv      a0, s1
        call    map_chunk
        beqz    a0, 3f
        mv      s0, a0
        size_of t0, s0
        li      t1, MAP_MIN
        bgeu    t0, t1, .Lhand_out      # a mapping made to measure stays whole, for mremap
        j       .Lsplit

3:      mv      a0, s1                  # the kernel refuses, so take any chunk at any cost
        li      a1, 0
        li      a2, -1
        call    search
        bnez    a0, 4f
        call    __out_of_memory
        j       .Lallocated

.Lhit:
        li      t2, 1
        tally   hits, t2
4:      mv      s0, a0
        call    delist
.Lsplit:
        mv      a0, s0
        mv      a1, s1
        call    split
        beqz    a0, .Lhand_out
        call    enlist
.Lhand_out:
        ld      t0, SIZE(s0)
        ori     t1, t0, USED | DIRTY
        sd      t1, SIZE(s0)
        addi    a0, s0, HEADER
        beqz    s2, .Lallocated
        andi    t0, t0, DIRTY
        beqz    t0, .Lallocated
        li      a1, 0
        mv      a2, s3
        call    memset                  # gives the payload's address back
.Lallocated:
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   allocate, . - allocate

# void release(void *payload): frees a chunk and merges it with free neighbours, which makes them
# dirty too. If it is then its whole mapping, that goes back to the kernel. NULL does nothing.
        .type   release, @function
release:
        beqz    a0, 5f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        addi    s0, a0, -HEADER
        ld      a0, NEXT(s0)
        call    take_if_free
        beqz    a0, 1f
        mv      a0, s0
        call    absorb_next
1:      ld      a0, PREVIOUS(s0)
        call    take_if_free
        beqz    a0, 2f
        mv      s0, a0
        call    absorb_next

2:      size_of t0, s0
        ori     t0, t0, DIRTY
        sd      t0, SIZE(s0)
        mv      a0, s0
        ld      t0, PREVIOUS(s0)
        ld      t1, NEXT(s0)
        or      t0, t0, t1
        beqz    t0, 3f
        call    enlist
        j       4f
3:      call    unmap_chunk
4:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
5:      ret
        .size   release, . - release

# void *resize(void *payload, size_t size): the work of realloc, in the cheapest of five ways that
# will do. With NULL it allocates; with 0 it frees. On failure the old chunk stays as it was.
        .type   resize, @function
resize:
        bnez    a0, 1f
        mv      a0, a1
        li      a1, 0
        j       allocate
1:      bltz    a1, .Lrefuse
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        addi    s0, a0, -HEADER
        li      s3, 0                   # where the contents go if the chunk is freed
        beqz    a1, .Lfree_old
        round   s1, a1
        size_of s2, s0
        bgtu    s1, s2, 2f

        sub     t0, s2, s1
        li      t1, REALLOC_MIN
        bltu    t0, t1, .Lin_place      # 1. slightly smaller: keep it
        mv      a0, s0                  # 2. much smaller: cut it
        mv      a1, s1
        call    trim
        j       .Lin_place

2:      ld      a0, NEXT(s0)
        beqz    a0, 3f
        ld      s3, SIZE(a0)
        andi    t0, s3, USED
        bnez    t0, .Lmove
        size_of t0, a0
        add     t0, t0, s2
        addi    t0, t0, HEADER
        bltu    t0, s1, .Lmove
        call    delist                  # 3. the next chunk is free and suffices: merge
        mv      a0, s0
        call    absorb_next
        mv      a0, s0
        mv      a1, s1
        call    split
        beqz    a0, .Lin_place
        size_of t0, a0                  # what is left of that chunk is as clean as it was
        andi    s3, s3, DIRTY
        or      t0, t0, s3
        sd      t0, SIZE(a0)
        call    enlist
        j       .Lin_place

3:      ld      t0, PREVIOUS(s0)
        bnez    t0, .Lmove
        mv      a0, s0                  # 4. it is its whole mapping: let the kernel move pages
        mv      a1, s1
        call    remap_chunk
        beqz    a0, .Lmove
        mv      s0, a0
.Lin_place:
        addi    a0, s0, HEADER
        j       .Lresized

.Lmove:
        mv      a0, s1                  # 5. allocate, copy and free
        li      a1, 0
        call    allocate
        beqz    a0, .Lresized
        mv      s3, a0
        addi    a1, s0, HEADER
        mv      a2, s2
        call    memcpy
.Lfree_old:
        addi    a0, s0, HEADER
        call    release
        mv      a0, s3
.Lresized:
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   resize, . - resize

# void carve(void *payload, void *inner, size_t size): makes the size bytes at inner a chunk of
# their own, and frees what lies before and after them.
        .type   carve, @function
carve:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        round   s1, a2
        addi    a1, a1, -HEADER
        sub     a1, a1, a0
        addi    a0, a0, -HEADER
        call    divide
        mv      a1, s1
        call    trim
        mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        j       release
        .size   carve, . - carve

# ---- Cutting and joining chunks that are on no list.

# chunk *split(chunk *c, size_t size): divides c if the rest would make a chunk; else gives NULL.
        .type   split, @function
split:
        size_of t0, a0
        addi    t1, a1, SMALLEST
        bgeu    t0, t1, divide
        li      a0, 0
        ret
        .size   split, . - split

# chunk *divide(chunk *c, size_t size): cuts c down to size, and gives the rest, with the same bits.
        .type   divide, @function
divide:
        add     t0, a0, a1
        addi    t0, t0, HEADER          # the rest
        ld      t1, SIZE(a0)
        sub     t2, t1, a1
        addi    t2, t2, -HEADER
        sd      t2, SIZE(t0)
        andi    t1, t1, BITS
        or      t1, t1, a1
        sd      t1, SIZE(a0)
        ld      t1, NEXT(a0)
        beqz    t1, 1f
        sd      t0, PREVIOUS(t1)
1:      sd      t1, NEXT(t0)
        sd      a0, PREVIOUS(t0)
        sd      t0, NEXT(a0)
        mv      a0, t0
        ret
        .size   divide, . - divide

# void trim(chunk *c, size_t size): splits a used chunk and frees the rest, if there is one.
        .type   trim, @function
trim:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    split
        beqz    a0, 1f
        addi    a0, a0, HEADER
        call    release
1:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   trim, . - trim

# void absorb_next(chunk *c): makes the next chunk, header and all, part of c's payload.
        .type   absorb_next, @function
absorb_next:
        ld      t0, NEXT(a0)
        size_of t1, t0
        ld      t2, SIZE(a0)
        add     t2, t2, t1
        addi    t2, t2, HEADER
        sd      t2, SIZE(a0)
        ld      t0, NEXT(t0)
        sd      t0, NEXT(a0)
        beqz    t0, 1f
        sd      a0, PREVIOUS(t0)
1:      ret
        .size   absorb_next, . - absorb_next

# ---- The free lists.

# long list_number(size_t size): the list for chunks of that size.
        .type   list_number, @function
list_number:
        li      t0, EXACT_BELOW
        bgeu    a0, t0, 1f
        srli    a0, a0, 3
        ret
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __floor_log2
        addi    a0, a0, LOG_OFFSET
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   list_number, . - list_number

# chunk *search(size_t size, long unwanted, size_t patience): a free chunk that holds size bytes, or
# NULL. unwanted is DIRTY or 0. Only the request's own list can have chunks that are too small, but
# it can have thousands, so the search gives up on a list after patience of them.
        .type   search, @function
search:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s1, a0
        mv      s2, a1
        mv      s3, a2
        call    list_number
1:      call    next_occupied
        mv      s0, a0
        li      a0, 0
        bltz    s0, 5f                  # no list is left
        lla     t0, lists
        slli    t1, s0, LIST_SHIFT
        add     t0, t0, t1
        ld      a0, FIRST(t0)
        li      t2, NEXT_FREE           # the link to follow
        beqz    s2, 2f
        ld      a0, LAST(t0)            # clean chunks are at the back
        li      t2, PREVIOUS_FREE
2:      mv      t3, s3

3:      ld      t0, SIZE(a0)
        and     t1, t0, s2
        bnez    t1, 4f                  # dirty, and so are all before it
        bgeu    t0, s1, 5f              # the bits add less than 8, so they cannot tip the scale
        add     a0, a0, t2
        ld      a0, 0(a0)
        addi    t3, t3, -1
        beqz    t3, 4f
        bnez    a0, 3b
4:      addi    a0, s0, 1
        j       1b

5:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   search, . - search

# long next_occupied(long n): the first list from n on that has a chunk, or -1. The bits let it pass
# 64 empty lists in one step.
        .type   next_occupied, @function
next_occupied:
        lla     t0, occupied
        srli    t1, a0, 6
        slli    t1, t1, 3
        add     t0, t0, t1
        ld      t0, 0(t0)
        srl     t0, t0, a0              # a shift counts modulo 64: list n's bit is now the lowest
        bnez    t0, 1f
        ori     a0, a0, 63
        addi    a0, a0, 1
        li      t0, LISTS
        bltu    a0, t0, next_occupied
        li      a0, -1
        ret
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        neg     a0, t0
        and     a0, a0, t0              # x & -x keeps only the lowest 1
        call    __floor_log2
        add     a0, a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   next_occupied, . - next_occupied

# void enlist(chunk *c): puts a free chunk on its list: in front if it is dirty, else at the back.
        .type   enlist, @function
enlist:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        size_of a0, s0
        call    list_number
        lla     t0, lists
        slli    t1, a0, LIST_SHIFT
        add     t0, t0, t1
        sd      zero, PREVIOUS_FREE(s0)
        sd      zero, NEXT_FREE(s0)
        ld      t1, FIRST(t0)
        bnez    t1, 1f
        sd      s0, FIRST(t0)           # the list was empty
        sd      s0, LAST(t0)
        call    flip_occupied
        j       3f

1:      ld      t2, SIZE(s0)
        andi    t2, t2, DIRTY
        beqz    t2, 2f
        sd      t1, NEXT_FREE(s0)
        sd      s0, PREVIOUS_FREE(t1)
        sd      s0, FIRST(t0)
        j       3f
2:      ld      t1, LAST(t0)
        sd      t1, PREVIOUS_FREE(s0)
        sd      s0, NEXT_FREE(t1)
        sd      s0, LAST(t0)
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   enlist, . - enlist

# chunk *take_if_free(chunk *c): delist, if c is a free chunk; NULL if it is used, or NULL itself.
        .type   take_if_free, @function
take_if_free:
        beqz    a0, 1f
        ld      t0, SIZE(a0)
        andi    t0, t0, USED
        beqz    t0, delist
        li      a0, 0
1:      ret
        .size   take_if_free, . - take_if_free

# chunk *delist(chunk *c): takes a free chunk off its list, and gives it back.
        .type   delist, @function
delist:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        size_of a0, s0
        call    list_number
        lla     t0, lists
        slli    t1, a0, LIST_SHIFT
        add     t0, t0, t1
        ld      t1, PREVIOUS_FREE(s0)
        ld      t2, NEXT_FREE(s0)
        addi    t3, t0, FIRST           # the link that leads forward to c...
        beqz    t1, 1f
        addi    t3, t1, NEXT_FREE
1:      sd      t2, 0(t3)
        addi    t3, t0, LAST            # ...and the one that leads back to it
        beqz    t2, 2f
        addi    t3, t2, PREVIOUS_FREE
2:      sd      t1, 0(t3)
        or      t1, t1, t2
        bnez    t1, 3f
        call    flip_occupied           # it was the only one
3:      mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   delist, . - delist

# void flip_occupied(long n): notes that list n has just gained its first chunk or lost its last.
        .type   flip_occupied, @function
flip_occupied:
        lla     t0, occupied
        srli    t1, a0, 6
        slli    t1, t1, 3
        add     t0, t0, t1
        li      t1, 1
        sll     t1, t1, a0
        ld      t2, 0(t0)
        xor     t2, t2, t1
        sd      t2, 0(t0)
        ret
        .size   flip_occupied, . - flip_occupied

# ---- Mappings.

# size_t mapping_length(size_t size): the whole pages that a chunk needs, and at least MAP_MIN.
        .type   mapping_length, @function
mapping_length:
        li      t0, FRONT + HEADER + PAGE - 1
        add     a0, a0, t0
        li      t0, -PAGE
        and     a0, a0, t0
        li      t0, MAP_MIN
        bgeu    a0, t0, 1f
        mv      a0, t0
1:      ret
        .size   mapping_length, . - mapping_length

# chunk *map_chunk(size_t size): a new mapping as one clean chunk of size bytes or more, or NULL.
        .type   map_chunk, @function
map_chunk:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        call    mapping_length
        mv      s0, a0
        li      a0, 0
        mv      a1, s0
        li      a2, PROT_READ_WRITE
        li      a3, MAP_PRIVATE_ANONYMOUS
        li      a4, -1
        li      a5, 0
        call    mmap
        bltz    a0, 1f
        tally   reserved, s0
        lla     t0, newest_mapping
        ld      t1, 0(t0)
        sd      t1, OLDER(a0)
        sd      t0, NEWER_LINK(a0)
        call    attach
        addi    t0, s0, -(FRONT + HEADER)
        sd      t0, SIZE(a0)            # previous and next are zeros already
        j       2f
1:      li      a0, 0
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   map_chunk, . - map_chunk

# chunk *remap_chunk(chunk *c, size_t size): grows a used chunk that is its whole mapping, and gives
# its new address; or NULL. The kernel changes page tables and copies nothing.
        .type   remap_chunk, @function
remap_chunk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      a0, a1
        call    mapping_length
        mv      a2, a0
        size_of a1, s0
        addi    a1, a1, FRONT + HEADER
        sub     s1, a2, a1              # the growth
        addi    a0, s0, -FRONT
        li      a3, MREMAP_MAYMOVE
        call    mremap
        bltz    a0, 1f
        tally   reserved, s1
        call    attach
        ld      t0, SIZE(a0)
        add     t0, t0, s1
        sd      t0, SIZE(a0)
        j       2f
1:      li      a0, 0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   remap_chunk, . - remap_chunk

# chunk *attach(mapping *m): makes the mappings that m links to link back, now that it is new or has
# moved. Gives its first chunk.
        .type   attach, @function
attach:
        ld      t0, NEWER_LINK(a0)
        sd      a0, 0(t0)
        ld      t0, OLDER(a0)
        beqz    t0, 1f
        addi    t1, a0, OLDER
        sd      t1, NEWER_LINK(t0)
1:      addi    a0, a0, FRONT
        ret
        .size   attach, . - attach

# void unmap_chunk(chunk *c): gives back the mapping that c is the whole of.
        .type   unmap_chunk, @function
unmap_chunk:
        size_of a1, a0
        addi    a1, a1, FRONT + HEADER
        neg     t2, a1
        tally   reserved, t2
        addi    a0, a0, -FRONT
        ld      t0, OLDER(a0)
        ld      t1, NEWER_LINK(a0)
        sd      t0, 0(t1)
        beqz    t0, 1f
        sd      t1, NEWER_LINK(t0)
1:      tail    munmap
        .size   unmap_chunk, . - unmap_chunk

# ---- Looking at the heap.

# void malloc_stats(void): prints the counters on standard error. It reads them under the lock and
# prints outside it, since a libc may allocate in order to print.
        .weak   malloc_stats
        .type   malloc_stats, @function
malloc_stats:
        addi    sp, sp, -80
        sd      ra, 72(sp)
        lla     a0, mutex
        call    pthread_mutex_lock
        mv      a0, sp
        lla     a1, hits
        li      a2, COUNTERS * 8
        call    memcpy
        lla     a0, mutex
        call    pthread_mutex_unlock
        li      a0, STDERR
        lla     a1, stats_format
        mv      a2, sp                  # on RISC-V a va_list is the address of such an array
        call    vdprintf
        ld      ra, 72(sp)
        addi    sp, sp, 80
        ret
        .size   malloc_stats, . - malloc_stats

# mapping *mapping_above(void *address): the lowest mapping that starts above the address, or -1.
# The mappings are not kept sorted, so that malloc and free never have to walk them.
        .type   mapping_above, @function
mapping_above:
        li      t1, -1
        ld      t0, newest_mapping
1:      beqz    t0, 3f
        bleu    t0, a0, 2f
        bgeu    t0, t1, 2f
        mv      t1, t0
2:      ld      t0, OLDER(t0)
        j       1b
3:      mv      a0, t1
        ret
        .size   mapping_above, . - mapping_above

# void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used,
#                              long list)): visits each chunk in address order. A used one is on no
# list.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s1, a0
        li      s2, 0                   # the mapping
1:      mv      a0, s2
        call    mapping_above
        bltz    a0, 3f
        mv      s2, a0
        addi    s0, s2, FRONT
2:      size_of a0, s0
        call    list_number
        ld      a3, SIZE(s0)
        andi    a3, a3, USED
        neg     t0, a3
        or      a4, a0, t0              # -1 if it is used
        mv      a0, s0
        li      a1, HEADER
        size_of a2, s0
        jalr    s1
        ld      s0, NEXT(s0)
        bnez    s0, 2b
        j       1b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   heap_walk, . - heap_walk

# ---- The names in mAlloK.h. They are weak, so a program may define its own. They jump to .L
# labels, which lead to this file's code even when the name malloc belongs to another allocator.

# void *mAlloK(size_t size): this file's malloc.
        .weak   mAlloK
        .type   mAlloK, @function
mAlloK:
        j       .Lmalloc
        .size   mAlloK, . - mAlloK

# void *cAlloK(size_t count, size_t size): this file's calloc.
        .weak   cAlloK
        .type   cAlloK, @function
cAlloK:
        j       .Lcalloc
        .size   cAlloK, . - cAlloK

# void *reAlloK(void *payload, size_t size): this file's realloc.
        .weak   reAlloK
        .type   reAlloK, @function
reAlloK:
        j       .Lrealloc
        .size   reAlloK, . - reAlloK

# void freeAK(void *payload): this file's free.
        .weak   freeAK
        .type   freeAK, @function
freeAK:
        j       .Lfree
        .size   freeAK, . - freeAK

# The header, described for the debugger: offset, size, kind and name of each field.
        .equ    ADDRESS, 1
        .equ    HEX, 2
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, HEX
        .asciz  "size|dirty|used"
        .byte   PREVIOUS, 8, ADDRESS
        .asciz  "previous"
        .byte   NEXT, 8, ADDRESS
        .asciz  "next"
        .byte   PREVIOUS_FREE, 8, ADDRESS
        .asciz  "previous free"
        .byte   NEXT_FREE, 8, FOLLOWED
        .asciz  "next free"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
