# region: carves up one mapping of a fixed size, and keeps track of it with one global variable
#
#      0          8                16
#      +----------+----------------+------------------------+
#      |   size   | MAGIC, if used | payload: size bytes    |
#      |          | next, if free  |                        |
#      +----------+----------------+------------------------+
#
# The earlier allocators move the break whenever they run short. This one asks the kernel once, with
# mmap, and never again. Its header is small because one word has two uses: only a free block needs
# a link, and only a used one needs proof that it may be freed.
#
#      free_list ------+     +-----------------+     +----------------> the end mark
#                      v     |                 v     |
#           | used    | free     | used       | free                 |
#           ^ what initMem gives                                     ^ the region never grows
#
# The free list is in address order. Nothing is merged, so the blocks only ever get smaller.
#
# initMem, allocMem, freeMem and dumpMem (mem.h) are the allocator. They round nothing, so after
# allocMem(3) every later header and payload is misaligned: watch the bus transfers. The standard
# names are an adapter that rounds. It works on the same region, so a program should use one set of
# names or the other. calloc, realloc and aligned allocation come from common/. There is no lock.

# Tunables. They concern the adapter alone.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of what malloc gives: a power of two, from 8 to 1024
        .endif
        .ifndef REGION_SIZE
        .equ    REGION_SIZE, 64 << 20   # the bytes that the first malloc maps
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     REGION_SIZE < 1 || REGION_SIZE > (1 << 39)
        .error  "REGION_SIZE must be from 1 byte to 512 GiB"
        .endif

        .equ    SIZE, 0
        .equ    STATE, 8                # MAGIC or the next free block
        .equ    HEADER, 16
        .equ    MAGIC, 0x600dcafe600dcafe       # too high to be an address

# The list ends in a negative number instead of NULL: ~(first page << PAGE_COUNT_BITS | pages). This
# end mark tells heap_walk where the region lies, which would otherwise take a second variable.
        .equ    PAGE_COUNT_BITS, 28

        .equ    PAGE_SHIFT, 12
        .equ    PAGE, 1 << PAGE_SHIFT
        .equ    O_RDONLY, 0
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE, 2

        .bss
        .balign 8
free_list:                              # the lowest free block, or the end mark; 0 before initMem
        .zero   8

        .section .rodata
zero_device:
        .asciz  "/dev/zero"
dump_format:
        .asciz  "%p %lu\n"

        .text

# The four are weak, so a program may define its own. The adapter therefore calls them by the .L
# labels, which always lead to this file's code.

# void *initMem(size_t size): maps size bytes, rounded up to whole pages, as one free block. Gives
# their address, or NULL. An earlier region stays mapped, but its free blocks are forgotten.
        .weak   initMem
        .type   initMem, @function
initMem:
.LinitMem:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        addi    s0, a0, -1
        srli    s0, s0, PAGE_SHIFT
        addi    s0, s0, 1               # the number of pages; size 0 wraps to far too many
        li      a0, 0
        srli    t0, s0, PAGE_COUNT_BITS
        bnez    t0, 1f
        slli    s1, s0, PAGE_SHIFT
        mv      a0, s1
        call    map_zeros
        beqz    a0, 1f
        addi    t0, s1, -HEADER
        sd      t0, SIZE(a0)
        slli    t0, a0, PAGE_COUNT_BITS - PAGE_SHIFT
        or      t0, t0, s0
        not     t0, t0                  # the end mark
        sd      t0, STATE(a0)
        sd      a0, free_list, t0
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   initMem, . - initMem

# void *allocMem(size_t size): the payload of the first free block that holds size bytes, less the
# rest if that exceeds a header. NULL for 0, or if none fits.
        .weak   allocMem
        .type   allocMem, @function
allocMem:
.LallocMem:
        beqz    a0, 3f
        lla     t0, free_list           # the link that leads to the block
1:      ld      t1, 0(t0)
        blez    t1, 3f                  # ran off the end
        ld      t2, SIZE(t1)
        bgeu    t2, a0, .Lfits
        addi    t0, t1, STATE
        j       1b

.Lfits:
        ld      t3, STATE(t1)           # what takes the block's place on the list: the next one...
        sub     t2, t2, a0
        addi    t2, t2, -HEADER
        blez    t2, 2f
        sd      a0, SIZE(t1)
        add     t4, t1, a0
        addi    t4, t4, HEADER
        sd      t2, SIZE(t4)
        sd      t3, STATE(t4)
        mv      t3, t4                  # ...or its own rest
2:      sd      t3, 0(t0)
        li      t2, MAGIC
        sd      t2, STATE(t1)
        addi    a0, t1, HEADER
        ret
3:      li      a0, 0
        ret
        .size   allocMem, . - allocMem

# int freeMem(void *payload): puts the block on the free list and gives 0, as it does for NULL.
# Gives -1, and changes nothing, if no MAGIC stands before the pointer.
        .weak   freeMem
        .type   freeMem, @function
freeMem:
.LfreeMem:
        beqz    a0, 3f
        addi    a0, a0, -HEADER
        ld      t0, STATE(a0)
        li      t1, MAGIC
        bne     t0, t1, 4f
        lla     t0, free_list
1:      ld      t1, 0(t0)
        bgtu    t1, a0, 2f              # as an unsigned number the end mark is above every block
        addi    t0, t1, STATE
        j       1b
2:      sd      t1, STATE(a0)           # the link wipes out MAGIC, so a second free is refused
        sd      a0, 0(t0)
3:      li      a0, 0
        ret
4:      li      a0, -1
        ret
        .size   freeMem, . - freeMem

# void dumpMem(void): prints each free block's address and size on standard output, one a line.
        .weak   dumpMem
        .type   dumpMem, @function
dumpMem:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, free_list
1:      blez    s0, 2f
        lla     a0, dump_format
        mv      a1, s0
        ld      a2, SIZE(s0)
        call    printf
        ld      s0, STATE(s0)
        j       1b
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   dumpMem, . - dumpMem

# void *map_zeros(size_t size): a private mapping of /dev/zero, or NULL. This is how programs got
# blank pages before there was MAP_ANONYMOUS.
        .type   map_zeros, @function
map_zeros:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        lla     a0, zero_device
        li      a1, O_RDONLY
        call    open
        bltz    a0, 1f
        mv      s1, a0
        li      a0, 0
        mv      a1, s0
        li      a2, PROT_READ_WRITE
        li      a3, MAP_PRIVATE
        mv      a4, s1
        li      a5, 0
        call    mmap
        mv      s0, a0
        mv      a0, s1
        call    close                   # the mapping outlives the descriptor
        mv      a0, s0
        bgez    a0, 2f
1:      li      a0, 0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   map_zeros, . - map_zeros

# The adapter.

        .bss
adapter_mark:                           # its region's end mark, safe from a program's overflows
        .zero   8

        .text

# void *malloc(size_t size): allocMem of a size that leaves the following payload aligned. NULL for
# 0; NULL and ENOMEM if no block fits.
        .globl  malloc
        .type   malloc, @function
malloc:
        beqz    a0, 4f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        bltz    a0, 2f                  # 2^63 or more, which could wrap when rounded
        mv      s0, a0
        ld      t0, free_list
        bnez    t0, 1f
        call    set_up
1:      addi    a0, s0, HEADER + ALIGNMENT - 1
        andi    a0, a0, -ALIGNMENT
        addi    a0, a0, -HEADER
        call    .LallocMem
        bnez    a0, 3f
2:      call    __out_of_memory
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
4:      ret
        .size   malloc, . - malloc

# void free(void *payload): freeMem, also for what memalign gave.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __follow_signpost
        call    .LfreeMem
        ld      ra, 8(sp)
        addi    sp, sp, 16
1:      ret
        .size   free, . - free

# size_t malloc_usable_size(void *payload): the bytes from there to the block's end; 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        li      a1, HEADER
        tail    __bytes_to_end
        .size   malloc_usable_size, . - malloc_usable_size

# void set_up(void): maps REGION_SIZE bytes. Under a tight limit it makes do with a half, a quarter
# and so on, since otherwise every malloc would fail.
        .type   set_up, @function
set_up:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        li      s0, REGION_SIZE
1:      mv      a0, s0
        call    .LinitMem
        bnez    a0, 2f
        srli    s0, s0, 1
        li      t0, PAGE
        bgeu    s0, t0, 1b
        j       3f
2:      ld      t1, STATE(a0)
        sd      t1, adapter_mark, t0
        .if     ALIGNMENT > HEADER      # move the one block up until its payload is aligned
        ld      t0, SIZE(a0)
        sd      zero, SIZE(a0)          # heap_walk skips zeros at the start
        sd      zero, STATE(a0)
        addi    a0, a0, ALIGNMENT - HEADER
        addi    t0, t0, HEADER - ALIGNMENT
        sd      t0, SIZE(a0)
        sd      t1, STATE(a0)
        sd      a0, free_list, t0
        .endif
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   set_up, . - set_up

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s. Pieces cut off here
# would never merge again, so the block stays whole: see common/signpost.s.
        .globl  __carve
        .type   __carve, @function
__carve:
        tail    __leave_signpost
        .size   __carve, . - __carve

# void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used,
#                              long list)): visits each block in address order. Free ones are on
# list 0.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s1, a0
        ld      t0, adapter_mark
        bnez    t0, 2f
        ld      t0, free_list           # the program calls initMem itself: find the list's end
        beqz    t0, 5f                  # there is no region yet
1:      bltz    t0, 2f
        ld      t0, STATE(t0)
        j       1b

2:      not     t0, t0                  # take the end mark apart
        srli    s0, t0, PAGE_COUNT_BITS
        slli    s0, s0, PAGE_SHIFT      # the region's start
        slli    t0, t0, 64 - PAGE_COUNT_BITS
        srli    t0, t0, 64 - PAGE_COUNT_BITS - PAGE_SHIFT
        add     s2, s0, t0              # and its end
        .if     ALIGNMENT > HEADER
        ld      t0, SIZE(s0)
        bnez    t0, 3f
        addi    s0, s0, ALIGNMENT - HEADER
        .endif

3:      mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        add     s0, s0, a2
        addi    s0, s0, HEADER
        ld      t0, STATE(a0)
        li      t1, MAGIC
        li      a3, 0
        li      a4, 0
        bne     t0, t1, 4f
        li      a3, 1
        li      a4, -1
4:      jalr    s1
        bltu    s0, s2, 3b
5:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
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
        .byte   STATE, 8, FOLLOWED
        .asciz  "magic/next"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
