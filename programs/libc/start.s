# Where a program begins. The kernel enters _start with this at sp, one word each:
#
#     argc | argv[0] ... argv[argc - 1] | NULL | envp[0] ... | NULL | auxiliary vector
#
# Nothing here calls the kernel, so main finds the break where the kernel put it.

        .text

# void _start(void): runs the constructors, then exit(main(argc, argv, envp)).
        .globl  _start
        .type   _start, @function
_start:
        .option push
        .option norelax                 # or a linker might set gp from gp
        lla     gp, __global_pointer$
        .option pop
        ld      s1, 0(sp)               # argc
        addi    s2, sp, 8               # argv
        slli    t0, s1, 3
        add     s3, s2, t0
        addi    s3, s3, 8               # envp, just past argv's NULL
        sd      s3, environ, t0
        ld      t1, 0(s2)
        sd      t1, __program_path, t0

        lla     s4, __init_array_start
        lla     s5, __init_array_end
1:      mv      a0, s1                  # constructors get main's arguments too
        mv      a1, s2
        mv      a2, s3
        beq     s4, s5, 2f
        ld      t1, 0(s4)
        addi    s4, s4, 8
        jalr    t1
        j       1b

2:      call    main
        call    exit
        .size   _start, . - _start
