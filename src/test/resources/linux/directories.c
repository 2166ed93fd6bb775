/* Status, listing, making, removing and renaming. The test provides the files named in descriptors.c. */
#include "probe.h"

#define RENAME(from, to, flags) RAW(renameat2, AT_FDCWD, from, AT_FDCWD, to, flags)

static struct stat status, other;
static char buffer[4096] __attribute__((aligned(8)));

static int by_name(const void *a, const void *b)
{
    return strcmp(a, b);
}

/* The buffer holds one or two entries, so this takes several calls. */
static void list(int fd)
{
    char names[20][16];
    int count = 0;
    for (long size; (size = RAW(getdents64, fd, buffer, 50)) > 0;)
        for (long at = 0; at < size; at += ((struct dirent *)(buffer + at))->d_reclen)
            strcpy(names[count++], ((struct dirent *)(buffer + at))->d_name);
    qsort(names, count, sizeof names[0], by_name);
    for (int i = 0; i < count; i++)
        printf(" %s", names[i]);
    printf("\n");
}

int main(void)
{
    begin();
    int fd = open("file", O_RDONLY), here = open(".", O_RDONLY);
    SHOW(stat("to_file", &status) || fstat(fd, &other) || status.st_ino != other.st_ino);
    SHOW(S_ISREG(status.st_mode) ? status.st_size : 0);
    SHOW(lstat("to_file", &other) || !S_ISLNK(other.st_mode) || status.st_ino == other.st_ino ? 0 : other.st_size);
    SHOW(lstat("to_folder/", &status) == 0 && S_ISDIR(status.st_mode));
    SHOW(stat("/dev/null", &status) == 0 && S_ISCHR(status.st_mode));
    SHOW(fstat(make_file("private", "", 0), &status) ? 0 : status.st_mode);
    SHOW(stat("dangling", &status));
    SHOW(stat("loop", &status));
    SHOW(stat("", &status));
    SHOW(fstatat(fd, "", &status, AT_EMPTY_PATH) ? 0 : status.st_size);
    SHOW(fstatat(AT_FDCWD, "file", &status, 1));
    SHOW(RAW(fstat, fd, BAD));
    SHOW(RAW(fstat, 99, BAD));
    SHOW(RAW(statx, AT_FDCWD, "file", 0, 0x7ff, buffer));
    SHOW(*(unsigned short *)(buffer + 28) >> 12); /* stx_mode's type */
    SHOW(*(long *)(buffer + 40));                 /* stx_size */
    SHOW(access("file", R_OK | W_OK));
    SHOW(access("file", X_OK));
    SHOW(access("folder", X_OK));
    SHOW(access("file", 8));
    SHOW(readlink("to_file", buffer, 100));
    SHOW(readlink("to_file", buffer, 2));
    SHOW(RAW(readlinkat, AT_FDCWD, "to_file", buffer, 0));
    SHOW(readlink("file", buffer, 100));
    SHOW(readlink("/dev/null", buffer, 100));
    SHOW(readlink("missing", buffer, 100));

    puts("listing");
    SHOW(RAW(getdents64, fd, buffer, 100));
    SHOW(RAW(getdents64, here, buffer, 10));
    SHOW(RAW(getdents64, here, BAD, 100));
    lseek(here, 0, SEEK_SET);
    list(here);
    SHOW(RAW(getdents64, here, buffer, 100));

    puts("making and removing");
    SHOW(mkdir("made/", 0700));
    SHOW(mkdir("made", 0700));
    SHOW(mkdir("dangling", 0700));
    SHOW(mkdir("file/", 0700));
    SHOW(mkdir("missing/made", 0700));
    SHOW(mkdir("file/made", 0700));
    SHOW(mkdir("made/inner", 0700));
    SHOW(rmdir("made"));
    SHOW(rmdir("made/inner/."));
    SHOW(rmdir("made/inner/.."));
    SHOW(rmdir("file"));
    SHOW(rmdir("to_folder"));
    SHOW(rmdir("to_folder/"));
    SHOW(unlink("folder"));
    SHOW(unlink("file/"));
    SHOW(unlink("missing"));
    SHOW(unlinkat(AT_FDCWD, "file", 1));
    SHOW(unlink("to_folder"));

    puts("renaming");
    SHOW(RENAME("missing", "new", 0));
    SHOW(RENAME("file", "missing/new", 0));
    SHOW(RENAME("file", "folder", 0));
    SHOW(RENAME("folder", "file", 0));
    SHOW(RENAME("folder", "made", 0) == -1 && (errno == ENOTEMPTY || errno == EEXIST)); /* rename(2) allows both */
    SHOW(RENAME("made", "made/inner/deeper", 0));
    SHOW(RENAME("made/.", "new", 0));
    SHOW(RENAME("file", "new/", 0));
    SHOW(RENAME("file", "file", 0));
    SHOW(RENAME("file", "private", 1 /* RENAME_NOREPLACE */));
    SHOW(RENAME("file", "new", 64));
    SHOW(RENAME("dangling", "private", 0));
    SHOW(RENAME("made/", "folder/", 0));
    lseek(here, 0, SEEK_SET);
    list(here);

    puts("the current directory");
    SHOW(chdir("file"));
    SHOW(chdir("missing"));
    SHOW(chdir("folder/inner"));
    SHOW(RAW(getcwd, buffer, 2L));
    SHOW(RAW(getcwd, BAD, 4096L));
    SHOW(RAW(getcwd, buffer, 4096L) - strlen(getcwd(buffer, 4096)));
    puts(strrchr(buffer, '/'));
    SHOW(access("../../file", F_OK));
    SHOW(faccessat(here, "file", F_OK, 0));
}
