package weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.testing.Finished;

class PagingCommandTest {
    @Test
    void aListMayBeTypedInManyWays() {
        for (String list :
                List.of("1,2,3,4,1,2,5,1,2,3,4,5", "1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5", "A B C D A B E A B C D E")) {
            for (Object pages : List.of(list, List.of(list.split(" ", -1)))) {
                assertThat(Weir.run("paging", "--frames", "3-4", "--replacement", "fifo,LRU,optimal", pages)
                                .out())
                        .isEqualTo("""
                        Page faults for 12 references to 5 pages

                        frames  fifo   lru   optimal
                             3     9    10         7
                             4    10*    8         6

                        * Belady's anomaly: fifo takes 9 faults with 3 frames, but 10 with 4.
                        """);
            }
        }
    }

    @Test
    void oneNumberOfFramesBringsTheGrid() {
        assertThat(Weir.run("paging", "--frames", "2", "--replacement", "lru", "a,b,a,c,b")
                        .out())
                .endsWith("""
                lru        a  b  a  c  b
                  frame 1  a  a  a  a  b
                  frame 2  .  b  b  c  c
                  fault    F  F     F  F
                """);
    }

    @Test
    void theDefaultRowsThinOutAndEndWhereEverythingFits() {
        assertThat(FrameCounts.between(3, 6)).containsExactly(3, 4, 5, 6);
        assertThat(FrameCounts.between(3, 2)).containsExactly(3);
        assertThat(FrameCounts.between(3, 50)).containsExactly(3, 4, 6, 8, 12, 16, 24, 32, 48, 50);
    }

    @Test
    void aProgramsOutputStaysOutOfTheTableAndItsCrashIsExplained() {
        Finished run = Weir.run("paging", "no_mans_land");
        assertThat(run.out())
                .startsWith("Page faults for")
                .contains("status 139")
                .doesNotContain("nothing happened");
        assertThat(run.err()).contains("segmentation fault");
    }

    @Test
    void aProgramThatNeverEndsMeetsTheLimit(@TempDir Path directory) throws IOException {
        Path source = Files.writeString(
                directory.resolve("spin.s"), "_start: la s0, _start\n1: ld t0, 0(sp); ld t0, 0(s0); j 1b\n");
        Finished run = Weir.run("paging", source);
        assertThat(run.status()).isEqualTo(125);
        assertThat(run.err()).contains("more than 16,777,216 page references", "--max-instructions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            paging 1,2,three                 | is not a page
            paging ,                         | no page in it
            paging --frames 0 1,2            | start at 1
            paging --frames 5-3 1,2          | from low to high
            paging --frames 1-999999999 1,2  | at most 256 rows
            paging --frames some 1,2         | a number, a range or a list
            paging --replacement mru 1,2     | fifo, lru, clock, random, optimal
            paging --frames 2-4 hello        | at least 3 frames
            run --frames 2 hello             | --frames 2: a program needs at least 3 frames
            run --replacement lru hello      | --replacement needs --frames
            """)
    void aMistakeIsNamed(String command, String complaint) {
        Finished run = Weir.run(List.of(command.split(" ", -1)));
        assertThat(run.status()).isEqualTo(125);
        assertThat(run.err()).contains(complaint);
    }
}
