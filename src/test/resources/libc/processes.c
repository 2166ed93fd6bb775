/* fork, wait, pipes and shared memory. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include "show.h"

static int private = 1;
static sem_t held, forked;

static pid_t flush_and_fork(void) {
    fflush(stdout);
    return fork();
}

static void report(pid_t child) {
    int status;
    SHOW(waitpid(child, &status, 0) == child);
    if (WIFEXITED(status)) printf("exited with %d\n", WEXITSTATUS(status));
    if (WIFSIGNALED(status)) printf("killed by %d\n", WTERMSIG(status));
    if (WIFSTOPPED(status)) puts("stopped");
}

static void *hold_stdout(void *unused) {
    flockfile(stdout);
    sem_post(&held);
    sem_wait(&forked);
    funlockfile(stdout);
    return NULL;
}

int main(void) {
    pid_t parent = getpid(), child;
    int ends[2], status;
    char text[8] = "";
    SHOW(wait(NULL));

    printf("still in the buffer, so printed twice\n");
    if (!(child = fork())) exit(getppid() == parent && getpid() != parent ? 300 : 1);
    report(child);

    SHOW(pipe(ends));
    if (!(child = flush_and_fork())) _exit(read(ends[0], text, 1));
    SHOW(waitpid(child, NULL, WNOHANG));
    SHOW(kill(child, SIGKILL));
    report(child);

    if (!(child = flush_and_fork())) _exit(write(ends[1], "hello", 5));
    close(ends[1]);
    SHOW(read(ends[0], text, 7));
    SHOW(read(ends[0], text, 7));
    puts(text);
    struct rusage usage;
    SHOW(wait4(-1, &status, 0, &usage) == child);
    SHOW(WEXITSTATUS(status));
    SHOW(pipe2(ends, O_NONBLOCK));
    SHOW(read(ends[0], text, 1));

    struct { sem_t ping, pong; int count; } *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    sem_init(&shared->ping, 1, 0);
    sem_init(&shared->pong, 1, 0);
    child = flush_and_fork();
    for (int i = 0; i < 10; i++) {
        if (child) sem_post(&shared->ping);
        sem_wait(child ? &shared->pong : &shared->ping);
        shared->count++, private++;
        if (!child) sem_post(&shared->pong);
    }
    if (!child) _exit(0);
    SHOW(wait(&status) == child);
    printf("shared %d, private %d\n", shared->count, private);

    pthread_t thread;
    sem_init(&held, 0, 0);
    sem_init(&forked, 0, 0);
    fflush(stdout);
    pthread_create(&thread, NULL, hold_stdout, NULL);
    sem_wait(&held);
    if (!(child = fork())) {
        puts("the child has one thread, and can print");
        pthread_exit(NULL);
    }
    sem_post(&forked);
    pthread_join(thread, NULL);
    report(child);
}
