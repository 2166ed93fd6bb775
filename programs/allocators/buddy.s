# buddy: halves blocks until one just fits, and finds the half to merge with by one XOR
#
#      0       4       8          16         24         32
#      +-------+-------+----------+----------+----------+-------------+
#      | order | state |  arena   |   next   | previous |             |   2^order bytes in all
#      +-------+-------+----------+----------+----------+-------------+
#                                 ^ the payload, which holds the links while the block is free
#
# binned's chunks have any size, so each needs links to its neighbours. Here every block is a power
# of two, made by halving an arena again and again. A block of 2^k bytes thus lies at an offset that
# is a multiple of 2^k, and its other half, its buddy, at that offset with bit k flipped:
#
#      0       64      128             256                             512
#      +-------+-------+---------------+-------------------------------+
#      | used  | free  |     free      |             free              |   after malloc(40)
#      +-------+-------+---------------+-------------------------------+
#        0 ^ 64 = 64     0 ^ 128 = 128           0 ^ 256 = 256
#
# There is one free list for each order, and a call takes at most one step for each. The price is
# space: nearly half of a block may be padding, and free neighbours merge only if they are buddies.
#
# Arenas come from mmap, so the program may use sbrk as it likes. calloc and aligned allocation come
# from common/. There is no lock.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef ARENA_ORDER
        .equ    ARENA_ORDER, 20         # an arena has 2^this bytes, unless a request needs more
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     ARENA_ORDER < 12 || ARENA_ORDER > 36
        .error  "ARENA_ORDER must be from 12, a page, to 36"
        .endif

        .equ    ORDER, 0
        .equ    STATE, 4
        .equ    ARENA, 8
        .equ    HEADER, 16
        .equ    NEXT, 16
        .equ    PREVIOUS, 24

        .equ    USED, 1                 # the state of a free block is 0
        .equ    INNER, 2                # not a block: see __carve
        .equ    OUTER, ARENA            # in such a header, the block that it lies in

        .equ    ORDERS, 48              # no address space holds a larger block
        .equ    PAGE, 4096
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE_ANONYMOUS, 0x22

# An arena is known by the address of its first block. Its mapping has one page more, in front,
# which ends with two words about it.
        .equ    HIGHER, -16             # the next arena, in address order
        .equ    TOP_ORDER, -8           # the order of the whole

        .if     ALIGNMENT > HEADER
        .equ    FRONT, PAGE - HEADER    # start early, so that the payloads are what is aligned
        .equ    SMALLEST, ALIGNMENT
        .else
        .equ    FRONT, PAGE
        .equ    SMALLEST, 32            # a header and two links
        .endif

        .bss
        .balign 8
free_lists:                             # the first free block of each order
        .zero   ORDERS * 8
lowest_arena:
        .zero   8

        .text

# void *malloc(size_t size): the payload of a block of the least order that holds size bytes. NULL
# for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        beqz    a0, 6f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        srli    t0, a0, ORDERS - 2
        bnez    t0, .Lno_room
        addi    a0, a0, HEADER - 1
        ori     a0, a0, SMALLEST - 1
        call    __floor_log2
        addi    s1, a0, 1               # the order wanted

        lla     t1, free_lists          # find the lowest order from there on that has a block
        slli    t0, s1, 3
        add     t0, t0, t1
        addi    t1, t1, ORDERS * 8
1:      ld      s0, 0(t0)
        bnez    s0, 2f
        addi    t0, t0, 8
        bne     t0, t1, 1b
        call    drop_empty_arenas
        mv      a0, s1
        call    new_arena
        mv      s0, a0
        bnez    s0, 3f
.Lno_room:
        call    __out_of_memory
        j       5f
2:      mv      a0, s0
        call    delist

3:      lw      t0, ORDER(s0)           # halve it, keeping the lower half and freeing the upper
        beq     t0, s1, 4f
        addi    t0, t0, -1
        sw      t0, ORDER(s0)
        li      a0, 1
        sll     a0, a0, t0
        add     a0, a0, s0
        sw      t0, ORDER(a0)
        ld      t0, ARENA(s0)
        sd      t0, ARENA(a0)
        call    enlist
        j       3b

4:      li      t0, USED
        sw      t0, STATE(s0)
        addi    a0, s0, HEADER
5:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
6:      ret
        .size   malloc, . - malloc

# void free(void *payload): merges the block with its buddy, and the result with its own, for as
# long as the buddy is free and whole.
        .globl  free
        .type   free, @function
free:
        bnez    a0, 1f
        ret
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        call    block_of
        mv      s0, a0
        lw      s1, ORDER(s0)
        ld      s2, ARENA(s0)

2:      ld      t0, TOP_ORDER(s2)
        beq     s1, t0, 4f              # a whole arena has no buddy
        li      t0, 1
        sll     t0, t0, s1
        sub     a0, s0, s2
        xor     a0, a0, t0
        add     a0, a0, s2              # the buddy
        lw      t0, STATE(a0)
        bnez    t0, 4f
        lw      t0, ORDER(a0)
        bne     t0, s1, 4f              # it is split, and this header is only its first part's
        bltu    s0, a0, 3f
        mv      s0, a0                  # the two together start at the lower
3:      call    delist
        addi    s1, s1, 1
        j       2b

4:      sw      s1, ORDER(s0)
        mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        j       enlist
        .size   free, . - free

# void *realloc(void *payload, size_t size): keeps the block if size bytes fill more than half of
# its payload, and otherwise moves it. What grows little by little thus moves only as it doubles.
        .globl  realloc
        .type   realloc, @function
realloc:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        call    malloc_usable_size
        mv      t0, a0
        ld      ra, 24(sp)
        ld      a0, 16(sp)
        ld      a1, 8(sp)
        addi    sp, sp, 32
        bgtu    a1, t0, 1f
        srli    t0, t0, 1
        bleu    a1, t0, 1f
        ret
1:      tail    __copying_realloc
        .size   realloc, . - realloc

# size_t malloc_usable_size(void *payload): the bytes from there to the block's end; 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        beqz    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        call    block_of
        lw      t0, ORDER(a0)
        li      t1, 1
        sll     t1, t1, t0
        add     a0, a0, t1
        sub     a0, a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
1:      ret
        .size   malloc_usable_size, . - malloc_usable_size

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s. A block cannot be
# cut just anywhere, so it stays whole, and a false header before inner leads back to the true one.
        .globl  __carve
        .type   __carve, @function
__carve:
        li      t0, INNER
        sw      t0, STATE - HEADER(a1)
        addi    a0, a0, -HEADER
        sd      a0, OUTER - HEADER(a1)
        ret
        .size   __carve, . - __carve

# block *block_of(void *payload): the block that holds what the program was given.
        .type   block_of, @function
block_of:
        addi    a0, a0, -HEADER
        lw      t0, STATE(a0)
        li      t1, INNER
        bne     t0, t1, 1f
        ld      a0, OUTER(a0)
1:      ret
        .size   block_of, . - block_of

# void enlist(block *b): marks a block free and puts it first on the list of its order.
        .type   enlist, @function
enlist:
        sw      zero, STATE(a0)
        lw      t0, ORDER(a0)
        slli    t0, t0, 3
        lla     t1, free_lists
        add     t0, t0, t1
        ld      t1, 0(t0)
        sd      a0, 0(t0)
        sd      t1, NEXT(a0)
        addi    t0, t0, -NEXT           # as if the list's head were the NEXT of a block,
        sd      t0, PREVIOUS(a0)        # so that delist has no special case for the first
        beqz    t1, 1f
        sd      a0, PREVIOUS(t1)
1:      ret
        .size   enlist, . - enlist

# void delist(block *b): takes a free block off its list.
        .type   delist, @function
delist:
        ld      t0, PREVIOUS(a0)
        ld      t1, NEXT(a0)
        sd      t1, NEXT(t0)
        beqz    t1, 1f
        sd      t0, PREVIOUS(t1)
1:      ret
        .size   delist, . - delist

# block *new_arena(long order): maps an arena of that order or more, and gives it as one block that
# is on no list; or NULL. Under a tight limit it makes do with less than ARENA_ORDER.
        .type   new_arena, @function
new_arena:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s1, a0
        li      s0, ARENA_ORDER
        bgeu    s0, s1, 1f
        mv      s0, s1
1:      mv      a0, s0
        call    mapping_length
        mv      a1, a0
        li      a0, 0
        li      a2, PROT_READ_WRITE
        li      a3, MAP_PRIVATE_ANONYMOUS
        li      a4, -1
        li      a5, 0
        call    mmap
        bgez    a0, 2f
        addi    s0, s0, -1
        bgeu    s0, s1, 1b
        li      a0, 0
        j       5f

2:      li      t0, FRONT
        add     a0, a0, t0
        sd      s0, TOP_ORDER(a0)
        sw      s0, ORDER(a0)
        sd      a0, ARENA(a0)
        lla     t0, lowest_arena        # the link that will lead to it
3:      ld      t1, 0(t0)
        beqz    t1, 4f
        bgtu    t1, a0, 4f
        addi    t0, t1, HIGHER
        j       3b
4:      sd      t1, HIGHER(a0)
        sd      a0, 0(t0)
5:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   new_arena, . - new_arena

# void drop_empty_arenas(void): unmaps each arena that is one free block. Arenas never merge, so
# when a request is too large for all of them, this is how their memory can serve it. Doing it in
# free would cost a program that allocates and frees one block two system calls each time.
        .type   drop_empty_arenas, @function
drop_empty_arenas:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        lla     s1, lowest_arena        # the link that leads to the arena
1:      ld      s0, 0(s1)
        beqz    s0, 3f
        lw      t0, STATE(s0)
        bnez    t0, 2f
        lw      t0, ORDER(s0)
        ld      t1, TOP_ORDER(s0)
        bne     t0, t1, 2f
        ld      t0, HIGHER(s0)
        sd      t0, 0(s1)
        mv      a0, s0
        call    delist
        ld      a0, TOP_ORDER(s0)
        call    mapping_length
        mv      a1, a0
        li      t0, FRONT
        sub     a0, s0, t0
        call    munmap
        j       1b
2:      addi    s1, s0, HIGHER
        j       1b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   drop_empty_arenas, . - drop_empty_arenas

# size_t mapping_length(long order): the bytes to map for an arena of that order.
        .type   mapping_length, @function
mapping_length:
        li      t0, 1
        sll     a0, t0, a0
        li      t0, FRONT
        add     a0, a0, t0
        ret
        .size   mapping_length, . - mapping_length

# void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used,
#                              long list)): visits each block in address order. A free one's list is
# its order.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s1, a0
        ld      s2, lowest_arena
1:      beqz    s2, 4f
        mv      s0, s2
2:      mv      a0, s0
        li      a1, HEADER
        lw      a4, ORDER(s0)
        li      t0, 1
        sll     t0, t0, a4
        add     s0, s0, t0
        addi    a2, t0, -HEADER
        lw      a3, STATE(a0)
        snez    a3, a3
        beqz    a3, 3f
        li      a4, -1
3:      jalr    s1
        ld      t0, TOP_ORDER(s2)
        sub     t1, s0, s2
        srl     t1, t1, t0
        beqz    t1, 2b                  # still inside the arena
        ld      s2, HIGHER(s2)
        j       1b
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   heap_walk, . - heap_walk

# The header and a free block's links, described for the debugger: offset, size, kind and name.
        .equ    NUMBER, 0
        .equ    ADDRESS, 1
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   ORDER, 4, NUMBER
        .asciz  "order"
        .byte   STATE, 4, NUMBER
        .asciz  "used"
        .byte   ARENA, 8, ADDRESS
        .asciz  "arena"
        .byte   NEXT, 8, FOLLOWED
        .asciz  "next"
        .byte   PREVIOUS, 8, ADDRESS
        .asciz  "previous"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
