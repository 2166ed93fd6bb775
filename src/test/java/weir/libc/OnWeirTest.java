package weir.libc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

/** The libc's test programs on Weir itself: our assembler, our linker, our kernel. */
class OnWeirTest {
    private static final List<String> CFLAGS = List.of("-O1", "-fno-builtin", "-w");

    static List<Path> programs() throws IOException {
        return sourcesIn("libc");
    }

    static Stream<Arguments> firstfitPrograms() throws IOException {
        return sourcesIn("libc/firstfit").stream()
                .flatMap(file -> Stream.of(
                        Arguments.of(file, "IN_PLACE", "0"),
                        Arguments.of(file, "IN_PLACE", "1"),
                        Arguments.of(file, "ALIGNMENT", "64")));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void printsWhatGlibcPrints(Path source, @TempDir Path directory) throws IOException {
        MachineBuilder machine = Guest.machine(build(source)).allowWriting(directory);
        if (Files.exists(beside(source, ".in"))) {
            machine.input(new ByteArrayInputStream(Files.readAllBytes(beside(source, ".in"))));
        }

        Guest guest = Guest.run(machine);

        assertThat(guest.out()).isEqualTo(Files.readString(beside(source, ".out")));
        assertThat(guest.status()).as("%s", guest.outcome()).isZero();
    }

    @ParameterizedTest
    @MethodSource("firstfitPrograms")
    void firstfitKeepsItsRules(Path source, String tunable, String value) {
        Tool.GCC.require();
        Guest guest = Guest.run(
                Program.builder().cflags(CFLAGS).define(tunable, value).build(List.of(source)));

        assertThat(guest.status()).as("%s%s", guest.err(), guest.outcome()).isZero();
    }

    static Program build(Path source) {
        Tool.GCC.require();
        return Program.builder().cflags(CFLAGS).build(List.of(source));
    }

    private static List<Path> sourcesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Guest.fixture(folder))) {
            return files.filter(file -> file.toString().endsWith(".c")).sorted().toList();
        }
    }

    private static Path beside(Path source, String extension) {
        return source.resolveSibling(source.getFileName().toString().replace(".c", extension));
    }
}
