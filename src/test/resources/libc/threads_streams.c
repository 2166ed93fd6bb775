/* Threads that share streams: no line is torn, lost or read twice, and a blocked reader holds nobody else up. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "show.h"

enum { THREADS = 4, LINES = 24 };

static const char LINE[] = "one line, 12345, in one piece\n";
static FILE *shared;

static long together(void *(*routine)(void *)) {
    pthread_t threads[THREADS];
    long sum = 0;
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, routine, (void *)i);
    for (int i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        sum += (long)result;
    }
    return sum;
}

static void *write_lines(void *n) {
    for (int i = 0; i < LINES / 4; i++) {
        fprintf(shared, "%s %s, %d, in %s\n", "one", "line", 12345, "one piece");
        fputs(LINE, shared);
        fwrite(LINE, 1, strlen(LINE), shared);
        flockfile(shared);
        for (const char *c = LINE; *c; c++) fputc(*c, shared);
        funlockfile(shared);
        if (i % 2) fflush(i == 1 ? NULL : shared);
    }
    puts("puts keeps its newline");
    return NULL;
}

static void *count_whole_lines(void *n) {
    char buffer[80];
    long whole = 0;
    while (fgets(buffer, sizeof buffer, shared)) whole += !strcmp(buffer, LINE);
    return (void *)whole;
}

/* Opening and closing change the list of streams, which the others are walking. */
static void *open_and_close(void *n) {
    static pthread_mutex_t heap = PTHREAD_MUTEX_INITIALIZER; /* the default allocator has no lock */
    char name[] = {'0' + (long)n, 0};
    long flushed = 0;
    for (int i = 0; i < 5; i++) {
        pthread_mutex_lock(&heap);
        FILE *own = fopen(name, "w");
        pthread_mutex_unlock(&heap);
        fputs("abc", own);
        fflush(NULL);
        flushed += lseek(fileno(own), 0, SEEK_CUR) == 3;
        pthread_mutex_lock(&heap);
        fclose(own);
        pthread_mutex_unlock(&heap);
    }
    return (void *)flushed;
}

static void *read_for_ever(void *stream) {
    fgetc(stream);
    abort();
}

int main(void) {
    shared = fopen("lines", "w+");
    together(write_lines);
    SHOW(ftell(shared) / strlen(LINE));
    rewind(shared);
    SHOW(together(count_whole_lines));
    SHOW(together(open_and_close));

    int ends[2];
    pthread_t reader;
    pipe(ends);
    pthread_create(&reader, NULL, read_for_ever, fdopen(ends[0], "r"));
    usleep(2000);
    puts("returning from main ends the reader");
}
