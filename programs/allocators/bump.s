# bump: moves the break up for each request, and never takes anything back
#
#      +-----------+--+-----------------+-------+
#      |  payload  |  |     payload     |payload|
#      +-----------+--+-----------------+-------+
#                   ^ padding           |       ^ the break
#                                       ^ what the last malloc gave
#
# The least that can be called an allocator: malloc is sbrk, with the break aligned first. There is
# no header, so nothing says where a block ends or whether it is in use. That leaves free with nothing
# to do. Simple is not fast, though: every call enters the kernel.
#
# calloc and aligned allocation come from common/. There is no lock: this is for one thread.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif

        .text

# void *malloc(size_t size): size bytes; NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        beqz    a0, 1f
        li      a1, 0                   # no header
        li      a2, ALIGNMENT
        tail    __grow_stretch          # sbrk(padding + size)
1:      ret
        .size   malloc, . - malloc

# void free(void *payload): does nothing.
        .globl  free
        .type   free, @function
free:
        ret
        .size   free, . - free

# void *realloc(void *payload, size_t size): a new block with the old contents. The old size is not
# known, only that the old block ends before the new one begins. So this may copy too much, which
# does no harm, but it never reads past the break.
        .globl  realloc
        .type   realloc, @function
realloc:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
        mv      a0, a1
        call    malloc
        beqz    a0, 2f
        beqz    s0, 2f
        sub     a2, a0, s0              # the most that the old block can hold
        bleu    a2, s1, 1f
        mv      a2, s1
1:      mv      a1, s0
        call    memcpy                  # gives the new block's address back
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   realloc, . - realloc

# size_t malloc_usable_size(void *payload): 0, since no size is known.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        li      a0, 0
        ret
        .size   malloc_usable_size, . - malloc_usable_size

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s. Any address will do
# for this free, so there is nothing to prepare.
        .globl  __carve
        .type   __carve, @function
__carve:
        ret
        .size   __carve, . - __carve

        .equ    STRETCH_START, 0        # see common/stretches.s
        .equ    STRETCH_END, 8
        .equ    STRETCH_NEXT, 16

# void heap_walk(visit): blocks cannot be told apart, so each unbroken stretch of them is visited as
# one used block.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s1, a0
        call    __first_stretch
        mv      s0, a0
1:      beqz    s0, 2f
        ld      a0, STRETCH_START(s0)
        li      a1, 0
        ld      a2, STRETCH_END(s0)
        sub     a2, a2, a0
        li      a3, 1
        li      a4, -1
        jalr    s1
        ld      s0, STRETCH_NEXT(s0)
        j       1b
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   heap_walk, . - heap_walk

# The header, described for the debugger: no fields.
        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
