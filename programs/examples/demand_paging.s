# demand_paging: mmap only promises memory; the first touch of each page pays for it
#
# The first store misses in the TLB, finds no valid entry in the page table, and faults. The kernel
# zeroes a frame and maps it; the store runs again, misses again, and now succeeds. The second store
# to the page costs one cycle.
#
# Try:  weir run --trace faults,tlb demand_paging.s
#       weir debug demand_paging.s, then: break timed_store, run, translate a0, finish, pagetable

        .equ    PAGE, 4096
        .equ    SIZE, 64 << 20          # 16,384 pages promised...
        .equ    TOUCHED, 4              # ...and this many used
        .equ    PROT_READ_WRITE, 3
        .equ    MAP_PRIVATE_ANONYMOUS, 0x22

        .section .rodata
format: .asciz  "page %ld: first store %4ld cycles, second store %ld\n"

        .text
        .globl  main
main:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        li      a0, 0
        li      a1, SIZE
        li      a2, PROT_READ_WRITE
        li      a3, MAP_PRIVATE_ANONYMOUS
        li      a4, -1
        li      a5, 0
        call    mmap
        mv      s0, a0                  # the page to touch next
        li      s1, 0                   # its number

1:      mv      a0, s0
        call    timed_store
        mv      s2, a0
        addi    a0, s0, 8
        call    timed_store
        mv      a3, a0
        mv      a2, s2
        mv      a1, s1
        la      a0, format
        call    printf
        li      t0, PAGE
        add     s0, s0, t0
        addi    s1, s1, 1
        li      t0, TOUCHED
        blt     s1, t0, 1b

        li      a0, 0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret

# long timed_store(long *address): the cycles that one store to the address takes.
timed_store:
        rdcycle t0
        sd      zero, 0(a0)
        rdcycle t1
        sub     a0, t1, t0
        addi    a0, a0, -1              # less the first rdcycle's own
        ret
