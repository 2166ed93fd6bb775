/* Prints a call as it was written, its result, and errno if the call set it. */
#include <errno.h>
#include <stdio.h>

#define SHOW(call) (errno = 0, show(#call, (long)(call)))

static inline void show(const char *call, long result) {
    if (result == -1 && errno) printf("%s = -1, errno %d\n", call, errno);
    else printf("%s = %ld\n", call, result);
}

/* For a call that fails with NULL. */
#define OR_FAIL(pointer) ((pointer) ? 0 : -1)
