# buckets: has a list and a lock for each size class, so threads wait only for the same class
#
#      0          8      12     16
#      +----------+------+------+-----------------------------------------+
#      |   size   | list | used | payload: size bytes; next, while free   |
#      +----------+------+------+-----------------------------------------+
#
# With one mutex round the whole heap, as in binned, more harts do not help: one thread allocates
# while the others sleep. But a lock cannot be divided while a free may merge with a neighbour of any
# size. So this allocator gives up merging. A block keeps its size for life, a power of two, and each
# size has a bucket that shares nothing with the others:
#
#      bucket 0,     16 bytes   [lock] -> [free] -> [free] -> [free]
#      bucket 1,     32 bytes   [lock] -> [free]
#      ...
#      bucket 10, 16,384 bytes  [lock]
#
# The price is space: requests are rounded up, and a free block is of no use to any other class.
#
# The lists, and the larger blocks that get a mapping each, are in common/slabs.s. calloc and aligned
# allocation come from common/ too.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif

        .equ    SIZE, 0
        .equ    LIST, 8                 # its class; negative for a large block
        .equ    USED, 12
        .equ    HEADER, 16
        .equ    NEXT, 16

        .equ    CLASSES, 11
        .equ    LARGEST, 16 << (CLASSES - 1)

        .equ    LOCK, 0                 # a bucket: a pthread_mutex_t...
        .equ    BLOCKS, 48              # ...and the list that it guards
        .equ    BUCKET_SHIFT, 6

        .bss
        .balign 64                      # on real hardware, each then has a cache line to itself
buckets:
        .zero   CLASSES << BUCKET_SHIFT

        .text

# void *malloc(size_t size): size bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        beqz    a0, 2f
        li      t0, LARGEST
        bleu    a0, t0, 1f
        li      a1, ALIGNMENT
        tail    __map_large
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        call    __size_class
        mv      s1, a0
        lla     t0, buckets
        slli    s0, s1, BUCKET_SHIFT
        add     s0, s0, t0
        addi    a0, s0, LOCK
        call    pthread_mutex_lock
        addi    a0, s0, BLOCKS
        mv      a1, s1
        mv      a2, s1
        li      a3, ALIGNMENT
        call    __take_block
        mv      s1, a0
        addi    a0, s0, LOCK
        call    pthread_mutex_unlock
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
2:      ret
        .size   malloc, . - malloc

# void free(void *payload): puts the block back in its bucket.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 3f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        call    __follow_signpost
        addi    s1, a0, -HEADER
        lw      s0, LIST(s1)            # safe to read unlocked: it never changes
        bgez    s0, 1f
        mv      a0, s1
        call    __unmap_large
        j       2f
1:      lla     t0, buckets
        slli    s0, s0, BUCKET_SHIFT
        add     s0, s0, t0
        addi    a0, s0, LOCK
        call    pthread_mutex_lock
        addi    a0, s0, BLOCKS
        mv      a1, s1
        call    __put_block
        addi    a0, s0, LOCK
        call    pthread_mutex_unlock
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
3:      ret
        .size   free, . - free

# void *realloc(void *payload, size_t size): keeps a block that is big enough, and moves any other.
# It holds one lock at a time, in malloc and then in free, so two threads cannot deadlock.
        .globl  realloc
        .type   realloc, @function
realloc:
        tail    __keeping_realloc
        .size   realloc, . - realloc

# size_t malloc_usable_size(void *payload): the bytes up to the end of its block; 0 for NULL. A size
# never changes, so this needs no lock.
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
        tail    __walk_slabs
        .size   heap_walk, . - heap_walk

# The header, described for the debugger: offset, size, kind and name of each field.
        .equ    NUMBER, 0
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, NUMBER
        .asciz  "size"
        .byte   LIST, 4, NUMBER
        .asciz  "list"
        .byte   USED, 4, NUMBER
        .asciz  "used"
        .byte   NEXT, 8, FOLLOWED
        .asciz  "next"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
