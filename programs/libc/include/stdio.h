/* Buffered streams, and formatted input and output. */
#ifndef _STDIO_H
#define _STDIO_H

#include <features.h>
#include <stddef.h>

typedef struct __stream FILE;
typedef struct { long __offset, __unused_state; } fpos_t;

#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr

FILE *fopen(const char *__restrict, const char *__restrict);
FILE *freopen(const char *__restrict, const char *__restrict, FILE *__restrict);
int fclose(FILE *);
int fflush(FILE *);
void setbuf(FILE *__restrict, char *__restrict);
int setvbuf(FILE *__restrict, char *__restrict, int, size_t);
int remove(const char *);
int rename(const char *, const char *);

int fgetc(FILE *);
int getc(FILE *);
int getchar(void);
int ungetc(int, FILE *);
char *fgets(char *__restrict, int, FILE *__restrict);
size_t fread(void *__restrict, size_t, size_t, FILE *__restrict);

int fputc(int, FILE *);
int putc(int, FILE *);
int putchar(int);
int fputs(const char *__restrict, FILE *__restrict);
int puts(const char *);
size_t fwrite(const void *__restrict, size_t, size_t, FILE *__restrict);

int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
int fgetpos(FILE *__restrict, fpos_t *__restrict);
int fsetpos(FILE *, const fpos_t *);

int feof(FILE *);
int ferror(FILE *);
void clearerr(FILE *);
void perror(const char *);

int printf(const char *__restrict, ...) __PRINTF(1, 2);
int fprintf(FILE *__restrict, const char *__restrict, ...) __PRINTF(2, 3);
int sprintf(char *__restrict, const char *__restrict, ...) __PRINTF(2, 3);
int snprintf(char *__restrict, size_t, const char *__restrict, ...) __PRINTF(3, 4);
int vprintf(const char *__restrict, __builtin_va_list) __PRINTF(1, 0);
int vfprintf(FILE *__restrict, const char *__restrict, __builtin_va_list) __PRINTF(2, 0);
int vsprintf(char *__restrict, const char *__restrict, __builtin_va_list) __PRINTF(2, 0);
int vsnprintf(char *__restrict, size_t, const char *__restrict, __builtin_va_list) __PRINTF(3, 0);

int scanf(const char *__restrict, ...) __SCANF(1, 2);
int fscanf(FILE *__restrict, const char *__restrict, ...) __SCANF(2, 3);
int sscanf(const char *__restrict, const char *__restrict, ...) __SCANF(2, 3);
int vscanf(const char *__restrict, __builtin_va_list) __SCANF(1, 0);
int vfscanf(FILE *__restrict, const char *__restrict, __builtin_va_list) __SCANF(2, 0);
int vsscanf(const char *__restrict, const char *__restrict, __builtin_va_list) __SCANF(2, 0);

#ifdef __WEIR_POSIX
#include <stdarg.h>
#include <sys/types.h>

FILE *fdopen(int, const char *);
int fileno(FILE *);
void flockfile(FILE *);
void funlockfile(FILE *);
void setlinebuf(FILE *);
ssize_t getline(char **__restrict, size_t *__restrict, FILE *__restrict);
ssize_t getdelim(char **__restrict, size_t *__restrict, int, FILE *__restrict);
int dprintf(int, const char *__restrict, ...) __PRINTF(2, 3);
int vdprintf(int, const char *__restrict, va_list) __PRINTF(2, 0);
int asprintf(char **__restrict, const char *__restrict, ...) __PRINTF(2, 3);
int vasprintf(char **__restrict, const char *__restrict, va_list) __PRINTF(2, 0);
int renameat(int, const char *, int, const char *);
int renameat2(int, const char *, int, const char *, unsigned);
#define RENAME_NOREPLACE 1
#endif

#endif
