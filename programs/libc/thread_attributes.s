# The choices that pthread_create takes. Each routine gives 0 or an error number.

        .equ    ATTR_STACK_SIZE, 0
        .equ    ATTR_STATE, 8
        .equ    JOINABLE, 0
        .equ    DETACHED, 1
        .equ    DEFAULT_STACK_SIZE, 8 << 20
        .equ    PTHREAD_STACK_MIN, 16384
        .equ    EINVAL, 22

        .text

# int pthread_attr_init(pthread_attr_t *a): a joinable thread with a stack of 8 MiB.
        .globl  pthread_attr_init
        .type   pthread_attr_init, @function
pthread_attr_init:
        li      t0, DEFAULT_STACK_SIZE
        sd      t0, ATTR_STACK_SIZE(a0)
        li      t0, JOINABLE
        sw      t0, ATTR_STATE(a0)
        li      a0, 0
        ret
        .size   pthread_attr_init, . - pthread_attr_init

# int pthread_attr_destroy(pthread_attr_t *a): there is nothing to release.
        .globl  pthread_attr_destroy
        .type   pthread_attr_destroy, @function
pthread_attr_destroy:
        li      a0, 0
        ret
        .size   pthread_attr_destroy, . - pthread_attr_destroy

# int pthread_attr_setstacksize(pthread_attr_t *a, size_t size): EINVAL below PTHREAD_STACK_MIN.
        .globl  pthread_attr_setstacksize
        .type   pthread_attr_setstacksize, @function
pthread_attr_setstacksize:
        li      t0, PTHREAD_STACK_MIN
        bltu    a1, t0, .Linvalid
        sd      a1, ATTR_STACK_SIZE(a0)
        li      a0, 0
        ret
.Linvalid:
        li      a0, EINVAL
        ret
        .size   pthread_attr_setstacksize, . - pthread_attr_setstacksize

# int pthread_attr_getstacksize(const pthread_attr_t *a, size_t *size)
        .globl  pthread_attr_getstacksize
        .type   pthread_attr_getstacksize, @function
pthread_attr_getstacksize:
        ld      t0, ATTR_STACK_SIZE(a0)
        sd      t0, 0(a1)
        li      a0, 0
        ret
        .size   pthread_attr_getstacksize, . - pthread_attr_getstacksize

# int pthread_attr_setdetachstate(pthread_attr_t *a, int state): EINVAL unless it is
# PTHREAD_CREATE_JOINABLE or PTHREAD_CREATE_DETACHED.
        .globl  pthread_attr_setdetachstate
        .type   pthread_attr_setdetachstate, @function
pthread_attr_setdetachstate:
        li      t0, DETACHED
        bgtu    a1, t0, .Linvalid
        sw      a1, ATTR_STATE(a0)
        li      a0, 0
        ret
        .size   pthread_attr_setdetachstate, . - pthread_attr_setdetachstate

# int pthread_attr_getdetachstate(const pthread_attr_t *a, int *state)
        .globl  pthread_attr_getdetachstate
        .type   pthread_attr_getdetachstate, @function
pthread_attr_getdetachstate:
        lw      t0, ATTR_STATE(a0)
        sw      t0, 0(a1)
        li      a0, 0
        ret
        .size   pthread_attr_getdetachstate, . - pthread_attr_getdetachstate
