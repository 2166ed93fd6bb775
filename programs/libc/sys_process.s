# System calls about the process itself. Each gives -1 and sets errno on failure.

        .equ    SYS_sched_yield, 124
        .equ    SYS_kill, 129
        .equ    SYS_tgkill, 131
        .equ    SYS_getrlimit, 163
        .equ    SYS_setrlimit, 164
        .equ    SYS_getrusage, 165
        .equ    SYS_getpid, 172
        .equ    SYS_getppid, 173
        .equ    SYS_gettid, 178
        .equ    SYS_prlimit64, 261
        .equ    SYS_getrandom, 278

        .text

# pid_t getpid(void): the process's number.
        .globl  getpid
        .type   getpid, @function
getpid:
        li      a7, SYS_getpid
        ecall
        tail    __syscall_result
        .size   getpid, . - getpid

# pid_t getppid(void): its parent's number.
        .globl  getppid
        .type   getppid, @function
getppid:
        li      a7, SYS_getppid
        ecall
        tail    __syscall_result
        .size   getppid, . - getppid

# pid_t gettid(void): the thread's number; the first thread has the process's.
        .globl  gettid
        .type   gettid, @function
gettid:
        li      a7, SYS_gettid
        ecall
        tail    __syscall_result
        .size   gettid, . - gettid

# int kill(pid_t process, int signal): sends a signal; signal 0 only checks that it could.
        .globl  kill
        .type   kill, @function
kill:
        li      a7, SYS_kill
        ecall
        tail    __syscall_result
        .size   kill, . - kill

# int tgkill(pid_t process, pid_t thread, int signal): sends a signal to one thread.
        .globl  tgkill
        .type   tgkill, @function
tgkill:
        li      a7, SYS_tgkill
        ecall
        tail    __syscall_result
        .size   tgkill, . - tgkill

# int sched_yield(void): lets another thread run.
        .globl  sched_yield
        .type   sched_yield, @function
sched_yield:
        li      a7, SYS_sched_yield
        ecall
        tail    __syscall_result
        .size   sched_yield, . - sched_yield

# int getrlimit(int resource, struct rlimit *limit): reads a limit, such as RLIMIT_DATA.
        .globl  getrlimit
        .type   getrlimit, @function
getrlimit:
        li      a7, SYS_getrlimit
        ecall
        tail    __syscall_result
        .size   getrlimit, . - getrlimit

# int setrlimit(int resource, const struct rlimit *limit): sets a limit.
        .globl  setrlimit
        .type   setrlimit, @function
setrlimit:
        li      a7, SYS_setrlimit
        ecall
        tail    __syscall_result
        .size   setrlimit, . - setrlimit

# int prlimit(pid_t process, int resource, const struct rlimit *new, struct rlimit *old): both at
# once; either pointer may be NULL, and process 0 is the caller.
        .globl  prlimit
        .type   prlimit, @function
prlimit:
        li      a7, SYS_prlimit64
        ecall
        tail    __syscall_result
        .size   prlimit, . - prlimit

# int getrusage(int who, struct rusage *usage): time used and page faults taken so far.
        .globl  getrusage
        .type   getrusage, @function
getrusage:
        li      a7, SYS_getrusage
        ecall
        tail    __syscall_result
        .size   getrusage, . - getrusage

# ssize_t getrandom(void *buffer, size_t size, unsigned flags): fills buffer with random bytes.
        .globl  getrandom
        .type   getrandom, @function
getrandom:
        li      a7, SYS_getrandom
        ecall
        tail    __syscall_result
        .size   getrandom, . - getrandom
