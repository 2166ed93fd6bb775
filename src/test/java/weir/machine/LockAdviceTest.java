package weir.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.process.GuestProcess;
import weir.machine.explain.Explanation;
import weir.testing.Guest;

class LockAdviceTest {
    private static final String RUN_A_THREAD = """
            mv a0, sp; li a1, 0; la a2, work; call pthread_create
            ld a0, 0(sp); li a1, 0; call pthread_join
            """;

    @TempDir
    Path folder;

    private String crashAfter(String code, String allocator) throws IOException {
        Path source = Files.writeString(folder.resolve("crash.s"), """
                        .globl main
                work:   li a0, 8; tail malloc
                main:   addi sp, sp, -16; call work
                """ + code + "ld a0, 8(zero)\n");
        Program program = Program.builder().allocator(allocator).build(List.of(source));
        GuestProcess process = Guest.run(program).machine().kernel().process();
        return Explanation.of(process, Objects.requireNonNull(process.ending()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bump", "flagged", "implicit", "explicit", "region", "firstfit", "buddy", "tree"})
    void aCrashAfterThreadsNamesAnAllocatorWithoutALock(String allocator) throws IOException {
        assertThat(crashAfter(RUN_A_THREAD, allocator)).contains(allocator + ".s has no lock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge", "binned", "buckets", "arenas"})
    void oneWithALockIsNotSuspected(String allocator) throws IOException {
        assertThat(crashAfter(RUN_A_THREAD, allocator)).contains("null pointer").doesNotContain("no lock");
    }

    @Test
    void oneThreadNeedsNoLock() throws IOException {
        assertThat(crashAfter("", "firstfit")).contains("null pointer").doesNotContain("no lock");
    }
}
