# A mutex that keeps nobody out. A program's own definitions win over the libc's.

        .globl  pthread_mutex_lock, pthread_mutex_unlock
pthread_mutex_lock:
pthread_mutex_unlock:
        li      a0, 0
        ret
