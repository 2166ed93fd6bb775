# An allocator under which a mistake shows. A block starts full of rubbish, ends at a forbidden
# page to the byte, and is forbidden itself once freed. With FAIL=n in the environment, only the
# nth call of malloc fails.

        .equ    PAGE, 4096
        .equ    PROT_NONE, 0
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE_ANONYMOUS, 0x22

        .data
calls:  .dword  0
fail:   .asciz  "FAIL"

        .text
        .globl  malloc
malloc:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        ld      s1, calls
        addi    s1, s1, 1
        sd      s1, calls, t0
        la      a0, fail
        call    getenv
        beqz    a0, 1f
        call    atol
        bne     a0, s1, 1f
        call    __out_of_memory
        j       2f

1:      li      t0, 8 + PAGE - 1
        add     s1, s0, t0
        li      t0, -PAGE
        and     s1, s1, t0              # whole pages for the size and the block
        li      a0, 0
        sub     a1, s1, t0
        li      a2, PROT_NONE
        li      a3, MAP_PRIVATE_ANONYMOUS
        li      a4, -1
        li      a5, 0
        call    mmap
        add     s2, a0, s1
        mv      a1, s1
        li      a2, PROT_READ_WRITE
        call    mprotect
        sub     a0, s2, s0
        sd      s0, -8(a0)
        li      a1, 0xa5
        mv      a2, s0
        call    memset
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret

        .globl  free
free:
        beqz    a0, 1f
        ld      t0, -8(a0)
        add     a1, a0, t0
        addi    a0, a0, -8
        li      t0, -PAGE
        and     a0, a0, t0
        sub     a1, a1, a0
        li      a2, PROT_NONE
        tail    mprotect
1:      ret

        .globl  malloc_usable_size
malloc_usable_size:
        ld      a0, -8(a0)
        ret
