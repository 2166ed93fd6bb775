/* One variable of each kind. It includes nothing, so that it builds for the host too. */
struct node { int value; struct node *next; };
typedef struct node node_t;
typedef node_t *link;
typedef struct { short x, y; } point;
enum colour { RED, GREEN = 5, BLUE };
enum mode { READ = 1, WRITE = 2, RUN = 4 };
struct bits { unsigned low : 3; int middle : 7; unsigned long wide : 40; _Bool last : 1; };
struct shape {
    char name[8];
    point corners[2];
    union { int whole; unsigned char bytes[4]; };
    enum colour colour;
};

int i = 1000;
static long big = 70000;
int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
int zeros[40] = {7};
int huge[100000];
char line[32] = "hi";

static int twice(int n) {
    return 2 * n;
}

static int factorial(int n) {
    int below = n - 1;
    if (n == 1)
        return 1; /* deepest */
    return n * factorial(below);
}

static int variadic(int first, ...) {
    __builtin_va_list rest;
    __builtin_va_start(rest, first);
    int second = __builtin_va_arg(rest, int);
    __builtin_va_end(rest);
    return factorial(second) + first;
}

int main(int argc, char **argv) {
    static int calls = 3;
    struct node last = {2, 0}, first = {1, &last};
    link list = &first;
    struct node *none = 0;
    struct bits bits = {5, -9, 1UL << 39, 1};
    struct shape shape = {"box", {{1, 2}, {3, -4}}, {0x41424344}, BLUE};
    const char *const text = "hello";
    volatile unsigned short small = 65535;
    signed char minus = -3;
    _Bool yes = 1;
    enum mode mode = READ | RUN;
    double half = 0.5;
    float tenth = 0.1f;
    int (*operation)(int) = twice;
    int (*row)[3] = grid + 1;
    int s1 = 11, sum = 0;
    int sized[argc + 2];
    sized[2] = 42;
    for (int i = 0; i < 10; i++) {
        int square = i * i;
        sum += square; /* loop */
    }
    sum += variadic(100, 4); /* after */
    return sum + operation(calls) + (big < 0); /* end */
}
