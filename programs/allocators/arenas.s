# arenas: gives each thread its own lists and lock, so threads seldom wait at all
#
#      0          8      12     16
#      +----------+------+------+-----------------------------------------+
#      |   size   | list | used | payload: size bytes; next, while free   |
#      +----------+------+------+-----------------------------------------+
#                    ^ 16 * arena + class
#
# In buckets, threads that want the same size still queue, and in most programs all threads want the
# same few sizes. Here the heap is divided by thread instead. An arena is a whole set of lists:
#
#      thread A --> arena 3   [owner A] [lock] [16 bytes] [32 bytes] ... [16,384 bytes]
#      thread B --> arena 41  [owner B] [lock] [16 bytes] [32 bytes] ... [16,384 bytes]
#
# malloc uses the caller's arena. free uses the block's, whichever thread calls it. Otherwise memory
# would pile up with a thread that only frees, while one that only allocates kept asking for more.
# That is why an arena still needs a lock; but a lock that nobody else wants costs a few instructions.
#
# The price is space again: one thread's free blocks are of no use to another. An arena outlives its
# thread, and passes to the next that gets the same pthread_t.
#
# The lists, and the larger blocks that get a mapping each, are in common/slabs.s. calloc and aligned
# allocation come from common/ too, and need no lock beyond malloc's.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef ARENAS
        .equ    ARENAS, 1024            # threads beyond this many share: a power of two, up to 65536
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     ARENAS < 1 || ARENAS > 65536 || (ARENAS & (ARENAS - 1))
        .error  "ARENAS must be a power of two from 1 to 65536"
        .endif

        .equ    SIZE, 0
        .equ    LIST, 8                 # negative for a large block
        .equ    USED, 12
        .equ    HEADER, 16
        .equ    NEXT, 16

        .equ    CLASSES, 11
        .equ    LARGEST, 16 << (CLASSES - 1)
        .equ    CLASS_BITS, 4

# An arena has room for 16 lists of 16 bytes, so a list's number, shifted, is its place in the table.
# The room of the last five holds the lock and the owner.
        .equ    LIST_SHIFT, 4
        .equ    LOCK, CLASSES << LIST_SHIFT
        .equ    OWNER, LOCK + 48        # a pthread_t; 0 until a thread claims the arena
        .equ    ARENA_SHIFT, CLASS_BITS + LIST_SHIFT

        .equ    SCATTER, 0x61c88647     # 2^32 over the golden ratio squared

        .bss
        .balign 1 << ARENA_SHIFT
arenas:                                 # only the pages of those in use ever get a frame
        .zero   ARENAS << ARENA_SHIFT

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
        call    pthread_self
        call    arena_of
        mv      s0, a0
        addi    a0, s0, LOCK
        call    pthread_mutex_lock
        slli    a0, s1, LIST_SHIFT
        add     a0, a0, s0              # the list
        lla     t0, arenas
        sub     a1, a0, t0
        srli    a1, a1, LIST_SHIFT      # its number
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

# void free(void *payload): puts the block back in the arena that it came from.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 3f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        call    __follow_signpost
        addi    s1, a0, -HEADER
        lw      s2, LIST(s1)            # safe to read unlocked: it never changes
        bgez    s2, 1f
        mv      a0, s1
        call    __unmap_large
        j       2f
1:      lla     t0, arenas
        slli    s2, s2, LIST_SHIFT
        add     s2, s2, t0              # the list
        andi    s0, s2, -(1 << ARENA_SHIFT)
        addi    a0, s0, LOCK
        call    pthread_mutex_lock
        mv      a0, s2
        mv      a1, s1
        call    __put_block
        addi    a0, s0, LOCK
        call    pthread_mutex_unlock
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
3:      ret
        .size   free, . - free

# arena *arena_of(pthread_t thread): the thread's arena, which it claims on its first call. The
# arenas are a hash table: start where the thread's name points, and step past those of others. An
# owner never changes, so looking needs no lock. If all are taken, it shares the first that it tried.
        .type   arena_of, @function
arena_of:
        srli    t0, a0, 12              # a pthread_t is an address, and those of threads differ by pages
        li      t1, SCATTER
        mul     t0, t0, t1
        srli    t0, t0, 16              # where to look
        li      t1, ARENAS - 1
        add     t2, t0, t1              # the last place to look
        lla     t3, arenas + OWNER
1:      and     t4, t0, t1
        slli    t4, t4, ARENA_SHIFT
        add     t4, t4, t3
        ld      t5, 0(t4)
        beq     t5, a0, 4f              # the usual case
        bgtu    t0, t2, 4f              # back at the first
2:      lr.d    t5, (t4)
        bnez    t5, 3f
        sc.d    t5, a0, (t4)
        bnez    t5, 2b
        j       4f
3:      addi    t0, t0, 1
        j       1b
4:      addi    a0, t4, -OWNER
        ret
        .size   arena_of, . - arena_of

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
