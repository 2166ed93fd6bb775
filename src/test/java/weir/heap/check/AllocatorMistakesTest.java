package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Scratch;
import weir.testing.Tool;

class AllocatorMistakesTest {
    private static final Path FAULTY = Guest.fixture("check/faulty.s");
    private static final Path CLIENT = Guest.fixture("check/client.s");

    static Stream<Arguments> mistakes() {
        List<String> lines = Checked.lines(FAULTY);
        return IntStream.range(0, lines.size()).boxed().flatMap(i -> {
            Matcher mark = Pattern.compile(" # ([A-Z0-9]+) ([a-z-]+)$").matcher(lines.get(i));
            return mark.find() ? Stream.of(Arguments.of(mark.group(1), mark.group(2) + ":" + (i + 1))) : Stream.of();
        });
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void eachMistakeIsBlamedOnTheAllocatorsLine(String symbol, String expected) {
        Checked run = Checked.run(Program.builder()
                .allocator(FAULTY.toString())
                .define(symbol, "1")
                .build(List.of(CLIENT)));
        assertThat(run.found()).as(run.messages()).first().isEqualTo(expected);
        assertThat(run.findings().get(0).place().line().file().name()).endsWith("faulty.s");
    }

    @Test
    void withoutAMistakeItPasses() {
        Checked run = Checked.run(Program.builder().allocator(FAULTY.toString()).build(List.of(CLIENT)));
        assertThat(run.messages()).isEmpty();
        assertThat(run.outcome().status()).isZero();
    }

    /** Its checker reads headers, and the test starts it afresh with blocks still held, as a lab's driver does. */
    @Test
    void aLabsAllocatorIsBlamedAtItsReturnStatementOnly() {
        Tool.GCC.require();
        String allocator = """
                #include <stddef.h>
                #include "memlib.h"
                static size_t *first;
                int mm_init(void) {
                    first = mem_sbrk(8);
                    return 0;
                }
                void *mm_malloc(size_t size) {
                    size_t *header = mem_sbrk((size + 15) / 8 * 8);
                    *header = size;
                    if (size == 3)
                        return (char *)header + 9; /* expect: misaligned-block */
                    return header + 1;
                }
                void mm_free(void *payload) {}
                size_t first_size(void) { return first[1]; }
                """;
        String driver = """
                #include <string.h>
                #include "memlib.h"
                #include "mm.h"
                size_t first_size(void);
                int main(void) {
                    for (int size = 40; size > 10; size -= 16) {
                        mem_reset_brk();
                        mm_init();
                        memset(mm_malloc(size), 1, size);
                        memset(mm_malloc(size), 1, size);
                        if (first_size() != size) return 1;
                    }
                    mem_reset_brk();
                    mm_init();
                    mm_free(mm_malloc(3));
                    return 0;
                }
                """;
        try (Scratch scratch = new Scratch()) {
            Checked run = Checked.run(Program.builder()
                    .allocator(scratch.write("mm.c", allocator).toString())
                    .build(List.of(scratch.write("driver.c", driver))));
            assertThat(run.found())
                    .as(run.messages())
                    .isEqualTo(Checked.marks(allocator.lines().toList()));
            assertThat(run.outcome().status()).isZero();
        }
    }
}
