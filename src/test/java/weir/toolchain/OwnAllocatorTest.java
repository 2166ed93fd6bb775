package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weir.cli.Weir;
import weir.testing.Finished;
import weir.testing.Guest;
import weir.testing.Scratch;
import weir.testing.Tool;

/** Allocators in C, shaped as courses shape them. */
class OwnAllocatorTest {
    private static final String HEADERS = """
            #include <assert.h>
            #include <errno.h>
            #include <malloc.h>
            #include <stdio.h>
            #include <string.h>
            #include "memlib.h"
            """;

    private final Scratch folder = new Scratch();

    @BeforeEach
    void needsACompiler() {
        Tool.GCC.require();
    }

    @AfterEach
    void close() {
        folder.close();
    }

    private static Path own(String name) {
        return Guest.fixture("own/" + name);
    }

    private Finished run(Object allocator, String program, Object... more) {
        return Weir.run("run", "--allocator", allocator, List.of(more), folder.write("main.c", HEADERS + program));
    }

    private static void passes(Finished run) {
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "textbook.c, churn, -O2", "textbook.c, words, -O0", "driver.c, churn, -O2", "driver.c, trees, -O0",
        "myalloc.c, churn, -O2", "region.c, churn, -O2", "region.c, words, -O0", "mallok.c, churn, -O2",
        "locked.c, churn, -O2", "locked.c, words, -O0", "locked.c, mappings, -O0"
    })
    void theCorpusPrintsWhatLinuxPrints(String allocator, String name, String level) throws IOException {
        Path input = Guest.fixture("corpus/programs/" + name + ".in");

        Finished run = Weir.runWithInput(
                Files.exists(input) ? Files.readString(input) : "",
                "run",
                "--allocator",
                own(allocator),
                "--cflags",
                level,
                Guest.fixture("corpus/programs/" + name + ".c"));

        passes(run);
        assertThat(run.out()).isEqualTo(Files.readString(Guest.fixture("corpus/programs/" + name + ".out")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"textbook.c", "driver.c", "myalloc.c", "region.c", "mallok.c"})
    void theStandardNamesKeepTheStandardsPromises(String allocator) {
        passes(run(own(allocator), """
                #define REFUSED(call) (errno = 0, !(call) && errno == ENOMEM)
                int main(void) {
                    free(NULL);
                    char *dirty = memset(realloc(NULL, 64), 0xff, 64);
                    assert(!realloc(dirty, 0));
                    char *clean = calloc(8, 8);
                    assert(clean == dirty && clean[0] == 0 && clean[63] == 0);
                    volatile size_t huge = (1UL << 63) + 4;
                    assert(REFUSED(calloc(huge, 2)) && REFUSED(malloc(huge)) && REFUSED(realloc(clean, huge)));
                    assert(REFUSED(malloc((1UL << 32) + 8)) && REFUSED(realloc(clean, (1UL << 32) + 8)));
                }
                """));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O0", "-O2"})
    void anAllocatorThatLocksAndLogsServesTheLibcToo(String level) {
        Finished run = run(own("locked.c"), """
                int main(void) {
                    char *volatile copy = strdup("seven!");
                    return !copy || !calloc(3, 5);
                }
                """, "--cflags", level, "--define", "LOG=\"asked\"");

        assertThat(run.err()).isEqualTo("asked 7\nasked 15\n");
        assertThat(run.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "                                                                       | 0",
                "malloc(1); mm_malloc(1);                                               | 1",
                "mm_calloc(1, 1); malloc(1);                                            | 1",
                "mem_init(); assert(mm_init() == 0); assert(strdup(\"x\"));             | 1",
                "char *p = strdup(\"x\"); assert(mm_init() == 0); mm_free(p);           | 1",
                "mm_init(); mm_init();                                                  | 2",
                "void *p = malloc(1); mem_reset_brk(); mm_init(); assert(malloc(1) == p); | 2"
            })
    void mmInitRunsOnceUnlessTheProgramStartsAgain(String calls, int times) {
        Finished run = run(
                own("textbook.c"),
                "#include \"mm.h\"\nextern int init_calls;\nint main(void) { " + (calls == null ? "" : calls)
                        + " return init_calls; }");

        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isEqualTo(times);
    }

    @Test
    void theAllocatorsMainRunsIfThereIsNoOther() {
        Finished run = Weir.run("run", "--allocator", own("textbook.c"), own("textbook.c"));

        assertThat(run.out()).isEqualTo("the allocator's own test\n");
        assertThat(run.status()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"int, -1, 134", "int, 0, 0", "bool, false, 134", "bool, true, 0", "void, '', 0"})
    void failureOfMmInitDependsOnItsType(String type, String result, int status) {
        Path allocator = folder.write("mm.c", """
                #include "mm.h"
                #include "memlib.h"
                static int ready;
                %s
                mm_init() /* the standard names need it too */ { ready = 1; return %s; }
                void *malloc(size_t size) { return ready ? mem_sbrk(size) : NULL; }
                void free(void *payload) {}
                """.formatted(type, result));

        Finished run = run(allocator, "int main(void) { return !malloc(8); }");

        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err().contains("mm_init reported failure")).isEqualTo(status != 0);
    }

    @Test
    void theCoursesOwnFilesMayLieBeside() {
        folder.write("mm.h", "#include <stdio.h>\n#define FROM_THE_COURSE 0\nextern int mm_init(void);\n");
        folder.write("memlib.h", "void mem_init(void);\nvoid *mem_sbrk(int incr);\n");
        Path memlib = folder.write("memlib.c", """
                #include <stdlib.h>
                static char *heap;
                void mem_init(void) { heap = malloc(1 << 20); }
                void *mem_sbrk(int more) { return (heap += more) - more; }
                """);
        Path allocator = folder.write("mm.c", """
                #include "mm.h"
                #include "memlib.h"
                int mm_init(void) { return FROM_THE_COURSE; }
                void *mm_malloc(size_t size) { return mem_sbrk(size); }
                void mm_free(void *payload) {}
                """);

        Finished run = run(allocator, "int main(void) { puts(strdup(\"kept\")); }", memlib, allocator);

        assertThat(run.out()).isEqualTo("kept\n");
        assertThat(run.err()).contains("memlib.c: warning: left out");
    }

    @Test
    void memlibsHeapIsOnePieceThatStaysPut() {
        Finished run = run("firstfit", """
                int main(void) {
                    sbrk(3);
                    char *low = mem_heap_lo();
                    assert((long)low % 4096 == 0 && mem_heap_hi() == low - 1 && mem_pagesize() == 4096);
                    assert(mem_sbrk(5) == low && mem_sbrk(9000) == low + 5 && mem_heapsize() == 9005);
                    assert(mem_sbrk(-1) == (void *)-1 && mem_sbrk(INTPTR_MAX) == (void *)-1);
                    assert(mem_sbrk(1L << 36) == (void *)-1 && errno == ENOMEM && mem_heap_hi() == low + 9004);
                    mem_write(mem_memset(low, 7, 8), 0x112233, 2);
                    assert(mem_read(mem_memcpy(low + 9000, low, 4), 3) == 0x072233);
                    mem_reset_brk();
                    mem_init();
                    sbrk(1);
                    assert(mem_heapsize() == 0 && mem_sbrk(9005) == low);
                    return mem_sbrk(1) != (void *)-1;
                }
                """);

        assertThat(run.err())
                .isEqualTo("mem_sbrk: the heap cannot grow in one piece, since other code has called sbrk\n");
        assertThat(run.status()).isZero();
    }

    @Test
    void aRegionIsSetUpOnFirstUseAndOnlyMallocRounds() {
        String declarations = "void *initMem(int), *allocMem(int);\nextern int init_calls, region_size, last_size;\n";
        passes(run(own("region.c"), declarations + """
                int main(void) {
                    assert(allocMem(3) && last_size == 3 && malloc(9) && last_size == 16);
                    assert(init_calls == 1 && region_size == 8192 && !malloc(8192));
                }
                """, "--define", "REGION_SIZE=8192"));
        passes(run(own("region.c"), declarations + """
                int main(void) {
                    char *region = initMem(4096);
                    assert(strdup("x") == region + 16 && init_calls == 1 && region_size == 4096);
                }
                """));
    }

    @Test
    void helpersAndATestMainClashWithNothing() {
        Path allocator = folder.write("mine.c", """
                void *sbrk(long), *realloc(void *, unsigned long), only_in_the_test(void);
                int count, shared = 5;
                int find(void) { return 16; }
                int getpagesize(void) { return 32; }
                void *myalloc(long size) { count++; return sbrk(find() + getpagesize()); }
                void myfree(void *payload) {}
                int main(void) { only_in_the_test(); return !realloc(0, 1); }
                """);

        passes(run(allocator, """
                int count;
                extern int shared;
                int find(void) { return 1; }
                int main(void) {
                    char *first = malloc(1);
                    assert((char *)malloc(1) == first + 48);
                    assert(count == 0 && shared == 5 && find() == 1 && getpagesize() == 4096);
                }
                """, "--cflags", "-fcommon"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "void *memalign(size_t a, size_t n) { return aligned(a, n); }",
                "void *aligned_alloc(size_t a, size_t n) { return aligned(a, n); }",
                "int posix_memalign(void **p, size_t a, size_t n) { *p = aligned(a, n); return 0; }"
            })
    void oneFormOfAlignedAllocationGivesTheOthers(String form) {
        Path allocator = folder.write("mine.c", """
                #include <unistd.h>
                static int ready;
                int mm_init(void) { ready = 1; return 0; }
                void *mm_malloc(size_t size) { return sbrk(size); }
                void mm_free(void *payload) {}
                static void *aligned(size_t a, size_t n) { sbrk(-(long)sbrk(0) & (a - 1)); return ready ? sbrk(n) : 0; }
                """ + form);

        passes(run(allocator, """
                int main(void) {
                    char *a = memalign(64, 1), *b = aligned_alloc(64, 1);
                    void *c;
                    assert(a && b == a + 64 && posix_memalign(&c, 256, 1) == 0 && c == a + 256);
                }
                """));
    }

    @Test
    void aMissingReallocIsBlamedOnTheCallThatNeedsIt() {
        Finished run = run(own("myalloc.c"), """
                int main(void) {
                    char *line = 0; size_t size;
                    return getline(&line, &size, stdin);
                }
                """, "--define", "NO_SIZES=1");

        assertThat(run.status()).isEqualTo(125);
        assertThat(run.err())
                .containsSubsequence(
                        "main.c:9:",
                        "getline",
                        "needs",
                        "realloc",
                        "myalloc.c has no realloc",
                        "Define void *realloc(",
                        "malloc_usable_size");
    }
}
