package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weir.cli.Weir;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Finished;
import weir.testing.Guest;
import weir.testing.Tool;
import weir.toolchain.Bundled;

/** Correct programs give no finding, and the checker changes nothing about a run. */
class CleanRunsTest {
    private static final Map<String, List<String>> TOOL_WORK = Map.of(
            "ls", List.of("-RaF"),
            "find", List.of(".", "-name", "*m"),
            "grep", List.of("-rni", "WATER"),
            "sort", List.of("-fu", "from/poem"),
            "cp", List.of("-r", "from", "to"));

    /** The allocators take these in turn, so each is tried at both levels of optimisation. */
    private static final List<String> CORPUS = List.of("bugs/clean_struct_copy", "programs/trees", "programs/words");

    static List<String> allocators() {
        return Bundled.allocators().stream().map(Bundled.Program::name).toList();
    }

    /** Each has another allocator, which is enough to give every one its turn. */
    static Stream<Arguments> libcPrograms() throws IOException {
        try (Stream<Path> files = Files.list(Guest.fixture("libc"))) {
            List<Path> sources = files.filter(file -> file.toString().endsWith(".c"))
                    .sorted()
                    .toList();
            List<String> allocators = allocators();
            return IntStream.range(0, sources.size())
                    .mapToObj(i -> Arguments.of(sources.get(i), allocators.get(i % allocators.size())));
        }
    }

    @ParameterizedTest
    @MethodSource("allocators")
    void theToolsAreClean(String allocator, @TempDir Path directory) throws IOException {
        Files.writeString(
                Files.createDirectory(directory.resolve("from")).resolve("poem"), "low\nwater\ndam\n".repeat(40));
        int turn = allocators().indexOf(allocator);
        for (int i = turn; i < turn + 2; i++) { // two each, so every tool meets several allocators
            Bundled.Program tool = Bundled.tools().get(i % Bundled.tools().size());
            Program program = Program.builder().allocator(allocator).build(List.of(Path.of(tool.name())));
            expectClean(Guest.machine(program)
                    .workingDirectory(directory)
                    .allowWriting(directory)
                    .arguments(TOOL_WORK.get(tool.name())));
        }
    }

    @ParameterizedTest
    @MethodSource("allocators")
    void theCorpusIsClean(String allocator) throws IOException {
        Tool.GCC.require();
        int turn = allocators().indexOf(allocator);
        Path source = Guest.fixture("corpus/" + CORPUS.get(turn % CORPUS.size()) + ".c");
        List<String> cflags = List.of(turn % 2 == 0 ? "-O0" : "-O2", "-g");
        expectClean(machine(source, allocator, cflags).arguments(List.of("4")));
    }

    /** It runs too long to be tried on every allocator. This one splits and merges. */
    @Test
    void churningIsClean() throws IOException {
        Tool.GCC.require();
        expectClean(machine(Guest.fixture("corpus/programs/churn.c"), "binned", List.of("-O2", "-g")));
    }

    @ParameterizedTest
    @MethodSource("libcPrograms")
    void theLibcIsClean(Path source, String allocator, @TempDir Path directory) throws IOException {
        Tool.GCC.require();
        expectClean(machine(source, allocator, List.of("-O1", "-g", "-fno-builtin", "-w"))
                .allowWriting(directory));
    }

    /** The traces hold every address and price, and the JSON every counter. */
    @ParameterizedTest
    @CsvSource({"firstfit, 9000", "binned, 300000"})
    void aCheckedRunIsTheSameRun(String allocator, int size, @TempDir Path directory) throws IOException {
        Path source = Files.writeString(directory.resolve("sloppy.s"), """
                .globl main
                main:   li a0, %1$d; call malloc; mv s1, a0
                        li t0, %1$d / 2; add t0, t0, s1; ld t0, 0(t0); beqz t0, 1f
                1:      li t0, %1$d; add t0, t0, s1; lb t0, 0(t0)
                        mv a0, s1; li a1, %1$d * 3; call realloc
                        li a0, 9000; li a1, 1; call calloc
                        li a0, 0; call exit
                """.formatted(size));
        Path json = directory.resolve("stats.json");
        List<Object> options = List.of(
                "--allocator", allocator, "--tlb", "2:1", "--trace", "syscalls,faults,tlb,heap", "--stats-json", json);
        Finished plain = Weir.run("run", options, source);
        List<String> plainCounters = counters(json);
        Finished checked = Weir.run("run", "--check", options, source);
        assertThat(checked.err()).contains("uninitialised-read", "heap-overflow", "leak");
        assertThat(checked.err().lines().filter(line -> line.endsWith(" cycles]")))
                .isNotEmpty()
                .containsExactlyElementsOf(plain.err().lines().toList());
        assertThat(counters(json)).isEqualTo(plainCounters);
    }

    private static List<String> counters(Path json) throws IOException {
        return Files.readAllLines(json).stream()
                .takeWhile(line -> !line.contains("findings"))
                .filter(line -> !line.contains("exit_status"))
                .toList();
    }

    private static MachineBuilder machine(Path source, String allocator, List<String> cflags) throws IOException {
        Path input = Path.of(source.toString().replaceFirst("c$", "in"));
        return Guest.machine(
                        Program.builder().allocator(allocator).cflags(cflags).build(List.of(source)))
                .input(new ByteArrayInputStream(Files.exists(input) ? Files.readAllBytes(input) : new byte[0]));
    }

    private static void expectClean(MachineBuilder machine) {
        Checked run = Checked.run(machine);
        assertThat(run.messages()).isEmpty();
        assertThat(run.outcome().status()).as("%s", run.outcome()).isZero();
    }
}
