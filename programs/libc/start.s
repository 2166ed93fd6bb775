# Where a program begins. The kernel enters _start with this at sp, one word each:
#
#     argc | argv[0] ... argv[argc - 1] | NULL | envp[0] ... | NULL | auxiliary vector
#
# Nothing here calls the kernel, so main finds the break where the kernel put it.

        .text
        .word   0                       # not an instruction: stops a main that runs off its end

# void _start(void): runs the constructors, then exit(main(argc, argv, envp)).
        .globl  _start
        .type   _start, @function
_start:
        .option push
        .option norelax                 # or a linker might set gp from gp
        lla     gp, __global_pointer$
        .option pop
        ld      s1, 0(sp)               # argc
        slli    t0, s1, 3
        add     s3, sp, t0
        addi    s3, s3, 16              # envp, just past argv's NULL
        sd      s3, environ, t0
        ld      t1, 8(sp)               # argv[0]
        sd      t1, __program_path, t0

        lla     s4, __init_array_start
        lla     s5, __init_array_end
        j       2f
1:      ld      t1, 0(s4)
        addi    s4, s4, 8
        jalr    t1
2:      mv      a0, s1                  # constructors get main's arguments too
        addi    a1, sp, 8
        mv      a2, s3
        bne     s4, s5, 1b

        call    main
        call    exit
        .size   _start, . - _start
