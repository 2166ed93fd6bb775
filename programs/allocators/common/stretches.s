# Growing the heap, for allocators that have no list of all their blocks and yet must find them. A
# stretch is a run of blocks between which nobody else moved the break:
#
#      | block | block | the program's own sbrk | note | block | block | block |
#      `-- a stretch --'                               `------ a stretch ------'
#
# A note says where a stretch starts and ends. The first is kept here, so that a program which
# leaves the break alone has none in its heap.

        .equ    STRETCH_START, 0
        .equ    STRETCH_END, 8
        .equ    STRETCH_NEXT, 16
        .equ    NOTE, 24

        .bss
        .balign 8
first_note:
        .zero   NOTE
last_note:                              # NULL until there is a block
        .zero   8

        .text

# void *__grow_stretch(size_t size, size_t header, size_t alignment): __grow_heap, and keeps the
# notes up to date. header is a multiple of 8.
        .globl  __grow_stretch
        .type   __grow_stretch, @function
__grow_stretch:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        li      a0, 0
        call    sbrk
        li      s3, 0                   # the room needed for a new note
        ld      t0, last_note
        beqz    t0, 1f
        ld      t0, STRETCH_END(t0)
        beq     t0, a0, 1f
        li      s3, NOTE
1:      mv      a0, s0
        add     a1, s1, s3
        mv      a2, s2
        call    __grow_heap
        beqz    a0, 4f

        ld      t0, last_note
        bnez    s3, 2f
        bnez    t0, 3f                  # the last stretch goes on
        lla     t0, first_note
        sd      a0, STRETCH_START(t0)
        j       3f
2:      mv      t1, t0
        mv      t0, a0
        addi    a0, a0, NOTE
        sd      a0, STRETCH_START(t0)
        sd      zero, STRETCH_NEXT(t0)
        sd      t0, STRETCH_NEXT(t1)
3:      add     t1, a0, s1
        add     t1, t1, s0
        sd      t1, STRETCH_END(t0)
        sd      t0, last_note, t1
4:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   __grow_stretch, . - __grow_stretch

# note *__first_stretch(void): the note of the lowest stretch, or NULL if there is no block yet.
        .globl  __first_stretch
        .type   __first_stretch, @function
__first_stretch:
        ld      a0, last_note
        beqz    a0, 1f
        lla     a0, first_note
1:      ret
        .size   __first_stretch, . - __first_stretch
