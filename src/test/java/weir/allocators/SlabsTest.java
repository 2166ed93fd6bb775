package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

/** What buckets and arenas add to the contract: size classes, and who shares them. */
class SlabsTest {
    @ParameterizedTest
    @ValueSource(strings = {"buckets", "arenas"})
    void aRequestGetsTheNextPowerOfTwo(String allocator) {
        Caller heap = new Caller(allocator, "");
        assertThat(heap.call("malloc_usable_size", heap.malloc(1))).isEqualTo(16);
        for (long size = 32; size <= 16_384; size *= 2) {
            assertThat(heap.call("malloc_usable_size", heap.malloc(size / 2 + 1)))
                    .isEqualTo(size);
            assertThat(heap.call("malloc_usable_size", heap.malloc(size))).isEqualTo(size);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"buckets", "arenas"})
    void onlyALargeBlockGoesBackToTheKernel(String allocator) {
        Caller heap = new Caller(allocator, "");
        long largest = heap.malloc(16_384);
        long[] large = {heap.malloc(16_385), heap.malloc(20_000), heap.malloc(30_000)};
        heap.free(largest);
        assertThat(heap.systemCalls()).isEmpty();
        for (int i : new int[] {1, 2, 0}) { // the middle of their chain, its front, and the last one
            heap.free(large[i]);
            assertThat(heap.systemCalls()).containsExactly("munmap");
        }

        assertThat(heap.survey())
                .singleElement()
                .satisfies(block -> assertThat(block.payload()).isEqualTo(largest));
    }

    @Test
    void aBlockThatAnotherThreadFreesReturnsToItsArena() {
        String program = """
                #include <pthread.h>
                #include <stdio.h>
                #include <stdlib.h>
                void *other(void *block) { free(block); return malloc(40); }
                int main(void) {
                    pthread_t thread;
                    void *block = malloc(40), *theirs;
                    pthread_create(&thread, NULL, other, block);
                    pthread_join(thread, &theirs);
                    printf("%s", theirs == block ? "theirs" : malloc(40) == block ? "ours" : "lost");
                }
                """;
        assertThat(run("arenas", program)).isEqualTo("ours");
        assertThat(run("buckets", program)).isEqualTo("theirs");
    }

    /** The program's mutex only records which locks were taken. */
    @Test
    void eachClassOrEachThreadHasItsOwnLock() {
        String program = """
                #include <pthread.h>
                #include <stdio.h>
                #include <stdlib.h>
                pthread_mutex_t *last;
                int pthread_mutex_lock(pthread_mutex_t *mutex) { last = mutex; return 0; }
                int pthread_mutex_unlock(pthread_mutex_t *mutex) { return 0; }
                void *lock_for(void *size) { malloc((size_t)size); return last; }
                int main(void) {
                    pthread_t thread;
                    void *small = lock_for((void *)40), *big = lock_for((void *)400), *theirs;
                    pthread_create(&thread, NULL, lock_for, (void *)40);
                    pthread_join(thread, &theirs);
                    printf("by size %d, by thread %d", small != big, small != theirs);
                }
                """;
        assertThat(run("buckets", program)).isEqualTo("by size 1, by thread 0");
        assertThat(run("arenas", program)).isEqualTo("by size 0, by thread 1");
    }

    private static String run(String allocator, String source) {
        Tool.GCC.require();
        Program.Builder builder = Program.builder().allocator(allocator).cflags(List.of("-w", "-fno-builtin"));
        return Guest.run(Guest.build(builder, "test.c", source)).out();
    }
}
