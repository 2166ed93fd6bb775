# memlib.h: the model of memory that a malloc lab hands out, here on the real break.
#
#      start                      end                 top
#        v                         v                   v
#        | given out by mem_sbrk   | kept by a reset   | the break
#
# start is on a page boundary and never moves. Any program may use these names, or define its own.

        .equ    PAGE, 4096
        .equ    STDERR, 2
        .equ    ENOMEM, 12

        .bss
        .balign 8
start:  .zero   8                       # 0 until the first call
end:    .zero   8
top:    .zero   8

        .comm   __was_unasked, 8, 8     # see set_up.s

        .section .rodata
complaint:
        .ascii  "mem_sbrk: the heap cannot grow in one piece, since other code has called sbrk\n"
        .equ    COMPLAINT_LENGTH, . - complaint

        .text

# void mem_init(void): fixes where the heap starts, unless that has been done. Leaves start in a0.
        .globl  mem_init
        .type   mem_init, @function
mem_init:
.Lmem_init:
        ld      a0, start
        bnez    a0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    sbrk                    # sbrk(0)
        sd      a0, top, t0
        li      t0, -PAGE
        sub     a0, a0, t0
        addi    a0, a0, -1
        and     a0, a0, t0
        sd      a0, start, t0
        sd      a0, end, t0
        ld      ra, 8(sp)
        addi    sp, sp, 16
1:      ret
        .size   mem_init, . - mem_init

# void *mem_sbrk(intptr_t more): lengthens the heap and gives its old end; -1 and ENOMEM if there is
# no room or more is negative. An int arrives sign-extended, so either prototype will do.
        .globl  mem_sbrk
        .type   mem_sbrk, @function
mem_sbrk:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        bltz    s0, 3f
        call    .Lmem_init
        ld      t0, end
        add     s0, s0, t0              # the new end
        bltz    s0, 3f
        ld      t0, top
        bleu    s0, t0, 1f
        li      a0, 0
        call    sbrk
        ld      t0, top
        bne     a0, t0, 2f
        sub     a0, s0, t0
        call    sbrk
        bltz    a0, 3f
        sd      s0, top, t0
1:      ld      a0, end
        sd      s0, end, t0
        j       4f
2:      li      a0, STDERR
        lla     a1, complaint
        li      a2, COMPLAINT_LENGTH
        call    write
3:      li      a0, ENOMEM
        li      a1, -1
        call    __fail
4:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   mem_sbrk, . - mem_sbrk

# void mem_reset_brk(void), void mem_deinit(void): empty the heap. Its pages are kept for next time.
        .globl  mem_reset_brk
        .type   mem_reset_brk, @function
        .globl  mem_deinit
        .type   mem_deinit, @function
mem_reset_brk:
mem_deinit:
        ld      t0, start
        sd      t0, end, t1
        sd      zero, __was_unasked, t1 # the next mm_init has real work to do
        ret
        .size   mem_reset_brk, . - mem_reset_brk
        .size   mem_deinit, . - mem_deinit

# void *mem_heap_lo(void): the address of the first byte.
        .globl  mem_heap_lo
        .type   mem_heap_lo, @function
mem_heap_lo:
        j       .Lmem_init
        .size   mem_heap_lo, . - mem_heap_lo

# void *mem_heap_hi(void): the address of the last byte; in an empty heap, one less than the first.
        .globl  mem_heap_hi
        .type   mem_heap_hi, @function
mem_heap_hi:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    .Lmem_init
        ld      a0, end
        addi    a0, a0, -1
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   mem_heap_hi, . - mem_heap_hi

# size_t mem_heapsize(void): in bytes.
        .globl  mem_heapsize
        .type   mem_heapsize, @function
mem_heapsize:
        ld      a0, end
        ld      t0, start
        sub     a0, a0, t0
        ret
        .size   mem_heapsize, . - mem_heapsize

# size_t mem_pagesize(void): in bytes.
        .globl  mem_pagesize
        .type   mem_pagesize, @function
mem_pagesize:
        li      a0, PAGE
        ret
        .size   mem_pagesize, . - mem_pagesize

# void *mem_memcpy(void *to, const void *from, size_t length): memcpy.
        .globl  mem_memcpy
        .type   mem_memcpy, @function
mem_memcpy:
        tail    memcpy
        .size   mem_memcpy, . - mem_memcpy

# void *mem_memset(void *to, int byte, size_t length): memset.
        .globl  mem_memset
        .type   mem_memset, @function
mem_memset:
        tail    memset
        .size   mem_memset, . - mem_memset

# uint64_t mem_read(const void *from, size_t length): the number in up to 8 bytes.
        .globl  mem_read
        .type   mem_read, @function
mem_read:
        mv      t0, a0
        add     t1, a0, a1
        li      a0, 0
1:      beq     t1, t0, 2f              # from the most significant byte down
        addi    t1, t1, -1
        lbu     t2, 0(t1)
        slli    a0, a0, 8
        or      a0, a0, t2
        j       1b
2:      ret
        .size   mem_read, . - mem_read

# void mem_write(void *to, uint64_t number, size_t length): stores its lowest length bytes.
        .globl  mem_write
        .type   mem_write, @function
mem_write:
        add     t0, a0, a2
1:      beq     a0, t0, 2f
        sb      a1, 0(a0)
        srli    a1, a1, 8
        addi    a0, a0, 1
        j       1b
2:      ret
        .size   mem_write, . - mem_write
