/* Programs of several threads or processes, chosen by name. Each gives the findings that are marked, and no other.
   A mark belongs to the case that it is in, or else to the next. */
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile int sink;
static sem_t ready;

static void *in_thread(void *(*routine)(void *), void *argument) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, routine, argument);
    pthread_join(thread, &result);
    return result;
}

static void *release(void *block) {
    free(block);
    return NULL;
}

static void *allocate(void *size) { return malloc((size_t)size); }

static void reap(void) {
    int *status = malloc(sizeof *status);
    wait(status);
    if (*status) _exit(1);
    free(status);
}

void case_use_after_another_threads_free(void) {
    int *block = calloc(1, 40);
    in_thread(release, block);
    sink = block[3]; /* expect: use-after-free */
}

void case_free_after_another_threads_free(void) {
    void *block = malloc(40);
    in_thread(release, block);
    free(block); /* expect: double-free */
}

void case_unwritten_by_another_thread(void) {
    int *block = in_thread(allocate, (void *)8);
    if (block[1]) sink = 1; /* expect: uninitialised-read */
    free(block);
}

static void *overflow(void *block) {
    ((char *)block)[5] = 0; /* expect: heap-overflow */
    return block;
}

void case_overflow_in_a_thread(void) {
    free(in_thread(overflow, malloc(5)));
}

static void drop(void) {
    char *volatile lost = malloc(24); /* expect: leak */
}

static void *lose(void *unused) {
    drop();
    free(malloc(500));
    sem_post(&ready);
    for (;;) sched_yield();
}

void case_a_threads_dead_frame_keeps_nothing_alive(void) {
    pthread_t never_joined;
    pthread_create(&never_joined, NULL, lose, NULL);
    sem_wait(&ready);
}

static void *hold(void *unused) {
    char *volatile on_stack = malloc(8);
    register char *in_register __asm__("s5") = malloc(8);
    sem_post(&ready);
    for (;;) __asm__ volatile("" : : "r"(in_register), "r"(on_stack));
}

static void *finish(void *unused) {
    void *result = malloc(8);
    sem_post(&ready);
    return result;
}

void case_other_threads_keep_blocks_alive(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, hold, NULL);
    pthread_create(&thread, NULL, finish, NULL);
    sem_wait(&ready);
    sem_wait(&ready);
    if (!fork()) exit(0);
    reap();
}

static void *fork_and_reap(void *block) {
    if (!fork()) exit(0);
    reap();
    return block;
}

void case_a_thread_forks_and_main_leaves_first(void) {
    static void *kept;
    pthread_t thread;
    free(in_thread(fork_and_reap, malloc(8)));
    pthread_create(&thread, NULL, fork_and_reap, kept = malloc(8));
    pthread_detach(thread);
    pthread_exit(NULL);
}

void case_each_process_has_its_own_blocks(void) {
    int *block = malloc(8);
    if (!fork()) {
        block[0] = 1;
        free(block);
        sink = block[0]; /* expect: use-after-free */
        exit(0);
    }
    wait(NULL);
    if (block[0]) sink = 1; /* expect: uninitialised-read */
    free(block);
}

void case_a_child_leaks(void) {
    char *inherited = malloc(8); /* expect: leak */
    if (!fork()) {
        inherited = NULL;
        exit(0);
    }
    reap();
    free(inherited);
}

void case_a_child_crashes_on_a_freed_block(void) {
    char *block = malloc(1 << 20);
    free(block);
    if (!fork()) {
        block[1 << 19] = 1; /* expect: use-after-free */
        _exit(0);
    }
    wait(NULL);
}

void case_shared_memory_and_pipes_carry_written_bytes(void) {
    long *shared = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0), *block = malloc(16);
    int ends[2];
    pipe(ends);
    *shared = *block;
    if (!fork()) {
        *shared = 7;
        write(ends[1], shared, 8);
        _exit(0);
    }
    read(ends[0], block, 8);
    if (*shared != 7 || *block != 7) _exit(1);
    if (block[1]) sink = 1; /* expect: uninitialised-read */
    reap();
    free(block);
}

#define CASE(name) if (!strcmp(argv[1], #name)) return case_##name(), 0

int main(int argc, char **argv) {
    CASE(use_after_another_threads_free);
    CASE(free_after_another_threads_free);
    CASE(unwritten_by_another_thread);
    CASE(overflow_in_a_thread);
    CASE(a_threads_dead_frame_keeps_nothing_alive);
    CASE(other_threads_keep_blocks_alive);
    CASE(a_thread_forks_and_main_leaves_first);
    CASE(each_process_has_its_own_blocks);
    CASE(a_child_leaks);
    CASE(a_child_crashes_on_a_freed_block);
    CASE(shared_memory_and_pipes_carry_written_bytes);
    return 2;
}
