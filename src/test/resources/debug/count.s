# Every line of code is one instruction unless it says otherwise, so addresses follow by arithmetic.
        .text
        .globl  _start
_start: li      s1, 3                   # 0x10000
        lla     s2, counter             # 0x10004, two instructions
loop:   mv      a0, s1                  # 0x1000c
        jal     bump
        addi    s1, s1, -1
        bnez    s1, loop

        li      a0, 0                   # 0x1001c
        lla     a1, buffer              # two instructions
        li      a2, 4
        li      a7, 63                  # read
        ecall                           # 0x10030
        lw      a0, 0(s2)
        li      a7, 93                  # exit
        ecall

bump:   lw      t0, 0(s2)               # 0x10040
        add     t0, t0, a0
        sw      t0, 0(s2)
        mv      a0, t0
        ret

        .data
counter:
        .word   0                       # 0x11000
half:   .half   -2
byte:   .byte   'A'
        .byte   0
table:  .dword  1, 2, 3, -4             # 0x11008
text:   .asciz  "hi\033[0m\n"           # 0x11028
buffer: .zero   16                      # 0x11030
