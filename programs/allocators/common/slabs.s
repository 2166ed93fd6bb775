# What buckets and arenas share: blocks in a few fixed sizes, cut from mappings called slabs.
#
#      class     0    1    2   ...     10
#      payload  16   32   64       16,384
#
#      | OLDER ... | block | block | block | not yet cut             |
#      ^ a slab    ^ FIRST                 ^ CUT
#
# A list holds the free blocks of one class, and the slab that it is cutting. Blocks are never split
# or merged, so work on one list touches no other, and each list can be under a lock of its own.
# The allocator does that locking. A larger block is a mapping to itself, which free gives back.
#
# All memory comes from mmap, which threads may call at the same time. sbrk would need one lock for all.

        .equ    SIZE, 0                 # a block
        .equ    LIST, 8                 # the number of the list that it belongs to, or LARGE
        .equ    USED, 12
        .equ    HEADER, 16
        .equ    NEXT, 16                # in the payload, while it is free
        .equ    LARGE, -1
        .equ    SMALLEST, 16

        .equ    FREE_BLOCKS, 0          # a list
        .equ    SLAB, 8

        .equ    OLDER, 0                # a mapping
        .equ    NEWER_LINK, 8           # of a large one: the address of the word that points at it
        .equ    FIRST, 16
        .equ    CUT, 24
        .equ    FRONT, 32
        .equ    SLAB_SIZE, 64 << 10

        .equ    PAGE, 4096
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE_ANONYMOUS, 0x22

        .bss
        .balign 8
newest_slab:                            # the chains by which heap_walk finds every mapping
        .zero   8
newest_large:
        .zero   8
large_lock:                             # a pthread_mutex_t, which guards the second chain
        .zero   40

        .text

# long __size_class(size_t size): the first class that holds size bytes, from 1 to 16,384.
        .globl  __size_class
        .type   __size_class, @function
__size_class:
        addi    t0, a0, -1
        srli    t0, t0, 4               # 0 if SMALLEST will do
        li      a0, 0
        beqz    t0, 2f
1:      addi    a0, a0, 1
        srli    t0, t0, 1
        bnez    t0, 1b
2:      ret
        .size   __size_class, . - __size_class

# void *__take_block(list *l, long number, long class, size_t alignment): the payload of a block from
# the list, or NULL and ENOMEM. The block will carry the number. The caller holds the list's lock.
        .globl  __take_block
        .type   __take_block, @function
__take_block:
        ld      t0, FREE_BLOCKS(a0)
        beqz    t0, cut_block
        ld      t1, NEXT(t0)
        sd      t1, FREE_BLOCKS(a0)
        li      t1, 1
        sw      t1, USED(t0)
        addi    a0, t0, HEADER
        ret
        .size   __take_block, . - __take_block

# void __put_block(list *l, block *b): puts b at the front of the list, whose lock the caller holds.
        .globl  __put_block
        .type   __put_block, @function
__put_block:
        ld      t0, FREE_BLOCKS(a0)
        sd      t0, NEXT(a1)
        sw      zero, USED(a1)
        sd      a1, FREE_BLOCKS(a0)
        ret
        .size   __put_block, . - __put_block

# void *cut_block(list *l, long number, long class, size_t alignment): __take_block for an empty list.
        .type   cut_block, @function
cut_block:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        li      s2, SMALLEST
        sll     s2, s2, a2
        add     s2, s2, a3
        addi    s2, s2, HEADER - 1
        neg     t0, a3
        and     s2, s2, t0              # a whole block, so that the next payload is aligned too
        ld      a0, SLAB(s0)
        beqz    a0, 1f
        ld      t0, CUT(a0)
        add     t0, t0, s2
        sub     t0, t0, a0
        li      t1, SLAB_SIZE
        bleu    t0, t1, 3f

1:      li      a0, SLAB_SIZE
        mv      a1, a3
        call    new_mapping
        beqz    a0, 4f
        sd      a0, SLAB(s0)
        lla     t0, newest_slab         # all lists share this chain, so join it without a lock
2:      ld      t1, 0(t0)
        sd      t1, OLDER(a0)
        lr.d    t2, (t0)
        bne     t2, t1, 2b              # another thread got in first
        sc.d.rl t2, a0, (t0)
        bnez    t2, 2b

3:      mv      a1, s1
        mv      a2, s2
        call    cut
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   cut_block, . - cut_block

# void *cut(mapping *m, long number, size_t length): makes the next length bytes a used block, and
# gives its payload.
        .type   cut, @function
cut:
        ld      t0, CUT(a0)
        addi    t1, a2, -HEADER
        sd      t1, SIZE(t0)
        sw      a1, LIST(t0)
        li      t1, 1
        sw      t1, USED(t0)
        add     t1, t0, a2
        sd      t1, CUT(a0)
        addi    a0, t0, HEADER
        ret
        .size   cut, . - cut

# mapping *new_mapping(size_t length, size_t alignment): one with nothing cut, or NULL and ENOMEM.
        .type   new_mapping, @function
new_mapping:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a1
        mv      a1, a0
        li      a0, 0
        li      a2, PROT_READ_WRITE
        li      a3, MAP_PRIVATE_ANONYMOUS
        li      a4, -1
        li      a5, 0
        call    mmap
        bgez    a0, 1f
        call    __out_of_memory
        j       2f
1:      add     t0, a0, s0
        addi    t0, t0, FRONT + HEADER - 1
        neg     t1, s0
        and     t0, t0, t1              # the first aligned payload
        addi    t0, t0, -HEADER
        sd      t0, FIRST(a0)
        sd      t0, CUT(a0)
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   new_mapping, . - new_mapping

# void *__map_large(size_t size, size_t alignment): the payload of a block that has a mapping to
# itself, or NULL and ENOMEM.
        .globl  __map_large
        .type   __map_large, @function
__map_large:
        bgez    a0, 1f
        tail    __out_of_memory         # 2^63 or more, which could wrap when rounded
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        li      t0, FRONT + HEADER + PAGE - 1
        add     s1, a0, t0
        add     s1, s1, a1
        li      t0, -PAGE
        and     s1, s1, t0
        mv      a0, s1
        call    new_mapping
        beqz    a0, 3f
        mv      s0, a0
        li      a1, LARGE
        ld      t0, FIRST(s0)
        add     a2, s0, s1
        sub     a2, a2, t0
        call    cut
        mv      s1, a0

        lla     a0, large_lock
        call    pthread_mutex_lock
        lla     t0, newest_large
        ld      t1, 0(t0)
        sd      t1, OLDER(s0)
        sd      t0, NEWER_LINK(s0)
        beqz    t1, 2f
        sd      s0, NEWER_LINK(t1)      # OLDER is a mapping's first word
2:      sd      s0, 0(t0)
        lla     a0, large_lock
        call    pthread_mutex_unlock
        mv      a0, s1
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   __map_large, . - __map_large

# void __unmap_large(block *b): gives its mapping back.
        .globl  __unmap_large
        .type   __unmap_large, @function
__unmap_large:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        li      t0, -PAGE
        and     s0, a0, t0              # the header lies in the mapping's first page
        lla     a0, large_lock
        call    pthread_mutex_lock
        ld      t0, OLDER(s0)
        ld      t1, NEWER_LINK(s0)
        sd      t0, 0(t1)
        beqz    t0, 1f
        sd      t1, NEWER_LINK(t0)
1:      lla     a0, large_lock
        call    pthread_mutex_unlock
        mv      a0, s0
        ld      a1, CUT(s0)
        sub     a1, a1, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    munmap
        .size   __unmap_large, . - __unmap_large

# void __walk_slabs(visit): heap_walk. A used block is on no list. It takes no lock, as the debugger
# may have stopped the program inside malloc.
        .globl  __walk_slabs
        .type   __walk_slabs, @function
__walk_slabs:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s1, a0
        li      s2, 0                   # the mapping
1:      li      a0, -1
        mv      a1, s2
        ld      a2, newest_slab
        call    lowest_above
        mv      a1, s2
        ld      a2, newest_large
        call    lowest_above
        bltz    a0, 3f
        mv      s2, a0
        ld      s0, FIRST(s2)
2:      ld      t0, CUT(s2)
        bgeu    s0, t0, 1b
        mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        lw      a3, USED(s0)
        lw      a4, LIST(s0)
        neg     t0, a3
        or      a4, a4, t0              # -1 if it is used
        add     s0, s0, a2
        addi    s0, s0, HEADER
        jalr    s1
        j       2b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   __walk_slabs, . - __walk_slabs

# mapping *lowest_above(mapping *best, void *address, mapping *chain): the lowest on the chain that
# starts above the address, unless best is lower.
        .type   lowest_above, @function
lowest_above:
1:      beqz    a2, 3f
        bleu    a2, a1, 2f
        bgeu    a2, a0, 2f
        mv      a0, a2
2:      ld      a2, OLDER(a2)
        j       1b
3:      ret
        .size   lowest_above, . - lowest_above
