package weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.testing.Finished;
import weir.testing.Scratch;

class RunCommandTest {
    private static final Path HELLO = Path.of("programs/examples/hello.s");

    /** Prints its arguments, then its environment, then its input. */
    private static final String ECHO = """
            .globl main
            main:   addi sp, sp, -16
                    sd   ra, 8(sp)
                    mv   s0, a1
                    li   s1, 2
            1:      ld   a0, 0(s0)
                    addi s0, s0, 8
                    beqz a0, 2f
                    call puts
                    j    1b
            2:      addi s1, s1, -1
                    bnez s1, 1b
            3:      call getchar
                    bltz a0, 4f
                    call putchar
                    j    3b
            4:      li   a0, 7
                    call exit
            """;

    @AutoClose
    private final Scratch scratch = new Scratch();

    @Test
    void theGuestGetsItsArgumentsEnvironmentAndInput() {
        Path echo = scratch.write("echo.s", ECHO);

        Finished run = Weir.runWithInput("typed", "run", "--env", "A=b=c", echo, "--", "--stats", "@x", "é", "--");

        assertThat(run.out()).isEqualTo("echo.s\n--stats\n@x\né\n--\nA=b=c\ntyped");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isEqualTo(7);
    }

    @Test
    void inputCanComeFromAFile() {
        Finished run =
                Weir.runWithInput("unread", "run", scratch.write("e.s", ECHO), "--stdin", scratch.write("in", "kept"));
        assertThat(run.out()).isEqualTo("e.s\nkept");
    }

    @Test
    void helloCostsWhatArithmeticSays() throws IOException {
        JsonNode stats = statsOf(HELLO);

        JsonNode onlyHart = ((ObjectNode) stats).remove("harts").get(0);
        assertThat(onlyHart.get("cycles_by_cause")).isEqualTo(stats.get("cycles_by_cause"));
        int instructions = 6 + 3; // la is two
        int walks = 1 + 3; // the first finds no table for the text; the second finds the page
        int copied = 2; // 14 bytes
        assertThat(stats.toString())
                .isEqualTo(("{'format':1,'exit_status':0,'instructions':%d,'cycles':%d,"
                                + "'cycles_by_cause':{'execute':%1$d,'bus':0,'tlb':%d,'syscalls':%d,'faults':%d,"
                                + "'scheduling':0},'syscalls':{'brk':0,'exit':1,'write':1},"
                                + "'faults':{'minor':2,'major':0,'copy_on_write':0},"
                                + "'swap':{'evictions':0,'reads':0,'writes':0},"
                                + "'tlb':{'data_lookups':0,'data_misses':0,'instruction_misses':2,'pte_reads':4,"
                                + "'shootdowns':0},"
                                + "'bus':{'split_accesses':0},'context_switches':0,'heap':{'malloc':0,'calloc':0,'realloc':0,'free':0,"
                                + "'peak_live_bytes':0,'peak_footprint_bytes':0},'findings':[]}")
                        .replace('\'', '"')
                        .formatted(
                                instructions,
                                instructions + 10 * walks + 2 * 300 + copied + 2 * 1900,
                                10 * walks,
                                2 * 300 + copied,
                                2 * 1900));
    }

    @Test
    void theHeapCountersFollowTheProgramsCalls() throws IOException {
        JsonNode heap = statsOf(Path.of("programs/examples/linked_list.s")).get("heap");

        assertThat(heap.get("malloc").asInt()).isEqualTo(5);
        assertThat(heap.get("free").asInt()).isEqualTo(5);
        assertThat(heap.get("peak_live_bytes").asInt()).isEqualTo(5 * 16);
        assertThat(heap.get("peak_footprint_bytes").asInt()).isEqualTo(5 * (32 + 16));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sd zero, 0(zero)                  | 139 | 0
            .word 0xffffffff                  | 132 | 0
            nop; ebreak                       | 133 | 1
            addi t0, sp, 1; lr.w t0, (t0)     | 135 | 1
            j _start                          | 124 | 1000
            call abort                        | 134 |
            li a0, 300; li a7, 93; ecall      | 44  | 3
            bogus                             | 125 | 0
            """)
    void theStatsAreWrittenHoweverTheRunEnds(String code, int status, Integer instructions) throws IOException {
        JsonNode stats = statsOf(scratch.write("end.s", "_start: " + code + "\n"), "--max-instructions", "1e3");

        assertThat(stats.get("exit_status").asInt()).isEqualTo(status);
        if (instructions != null) {
            assertThat(stats.get("instructions").asInt()).isEqualTo(instructions);
        }
    }

    @Test
    void aProgramMayEndOnItsLastAllowedInstruction() {
        assertThat(Weir.run("run", HELLO, "--max-instructions", 9).status()).isZero();
        assertThat(Weir.run("run", HELLO, "--max-instructions", 8).status()).isEqualTo(124);
    }

    @Test
    void tracingChangesNoCounter() throws IOException {
        Path list = Path.of("programs/examples/linked_list.s");
        assertThat(statsOf(list, "--trace", "instructions,syscalls,faults,tlb,heap"))
                .isEqualTo(statsOf(list));
    }

    @Test
    void theTraceGoesToStandardErrorAndItsInstructionsAddUp() throws IOException {
        Finished run = Weir.run("run", "--trace", "instructions", "--trace", "syscalls", HELLO);

        assertThat(run.out()).isEqualTo("Hello, world!\n");
        assertThat(run.err())
                .contains("hello.s:24: write(1, \"Hello, world!\\n\", 14) = 14  [2,202 cycles]"); // with a fault
        List<Long> prices = run.err()
                .lines()
                .filter(line -> line.startsWith("0x"))
                .map(line -> Long.valueOf(
                        line.replaceAll(".*\\[([\\d,]+) cycles?]", "$1").replace(",", "")))
                .toList();
        assertThat(prices).hasSize(9);
        assertThat(prices.stream().mapToLong(Long::longValue).sum())
                .isEqualTo(statsOf(HELLO).get("cycles").asLong());
    }

    @Test
    void aCostFileOverridesSingleEntries() throws IOException {
        Path costs = scratch.write("costs.toml", "[syscall]\nentry = 1_000\n");
        assertThat(statsOf(HELLO, "--costs", costs).get("cycles").asLong())
                .isEqualTo(statsOf(HELLO).get("cycles").asLong() + 2 * (1000 - 300));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --memory lots            | --memory lots: 'lots' is not a size
            --memory 256             | write the size with its unit
            --heap-limit -1          | is not a size
            --tlb 64                 | ENTRIES:WAYS
            --tlb 60:4               | 1, 2, 4, 8... sets
            --tlb 0:0                | from 1 to 65,536
            --bus-width 2            | 4 or 8
            --misaligned ignore      | split and trap
            --max-instructions -5    | not a whole number
            --max-instructions 1e30  | too large
            --trace syscall          | not one of instructions, syscalls
            --env NOVALUE            | NAME=VALUE
            --stdin no-such-file     | no such file
            --dir no-such-folder     | no such file
            --costs no-such.toml     | no such file
            --stats-json no/such.json | its directory does not exist
            --cflags '-O2            | is not closed
            --allocator fristfit     | did you mean firstfit?
            --stat                   | did you mean --stats?
            --verbose                | arguments go after --
            --memory                 | Missing required parameter
            """)
    void aBadOptionIsRefusedBeforeTheProgramRuns(String option, String message) {
        Finished run = Weir.run("run", HELLO, option.split(" ", -1));

        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(125);
    }

    @ParameterizedTest
    @CsvSource({"1048576", "0x100000", "1024k", "1M", "1MB", "1 MiB", "0.0009765625G"})
    void sizesMayBeWrittenInManyWays(String size) throws IOException {
        Path program = scratch.write("limit.s", """
                _start: li a0, 2; mv a1, sp; li a7, 163; ecall
                        ld a0, 0(sp); srli a0, a0, 16; li a7, 93; ecall
                """);
        assertThat(statsOf(program, "--heap-limit", size).get("exit_status").asInt())
                .isEqualTo(16);
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        assertThat(Weir.run("rnu").err()).contains("did you mean run?");
        assertThat(Weir.run("hello.s").err()).contains("did you mean weir run hello.s?");
        assertThat(Weir.run().status()).isEqualTo(125);
    }

    @Test
    void everyCommandHasHelp() {
        for (Subcommand subcommand : Subcommand.values()) {
            Finished help = Weir.run(subcommand.word(), "--help");
            assertThat(help.out()).startsWith("Usage: weir " + subcommand.word());
            assertThat(help.status()).isZero();
        }
    }

    @Test
    void theVersionIsTheBuilds() throws IOException {
        String version = Weir.run("--version").out().strip().replace("weir ", "");
        assertThat(Files.readString(Path.of("pom.xml")))
                .contains("<artifactId>weir</artifactId>\n  <version>" + version + "</version>");
    }

    @Test
    void asmLosesNothing() {
        Path bad = scratch.write("bad.s", "bogus\n");
        Path earlier = scratch.write("out", "earlier");

        assertThat(Weir.run("asm", bad, "-o", earlier).status()).isEqualTo(125);
        assertThat(Weir.run("asm", bad, "-o", bad).err()).contains("would overwrite");

        assertThat(earlier).hasContent("earlier");
        assertThat(scratch.directory().toFile().list()).containsExactlyInAnyOrder("bad.s", "out");
    }

    @Test
    void anOptionWithoutItsFileDoesNotOverwriteASource() {
        Path main = scratch.write("main.s", "main: ret");
        Path other = scratch.write("other.s", "other: ret");

        assertThat(Weir.run("run", "--stats-json", main).err()).contains("Missing required");
        assertThat(Weir.run("run", "--stats-json", main, other).err()).contains("would overwrite");
        assertThat(Weir.run("debug", "--stats-json", main, main).err()).contains("would overwrite");
        assertThat(Weir.run("asm", "-o", main, other).err()).contains("would overwrite");
        assertThat(main).hasContent("main: ret");
    }

    @Test
    void anUnknownOptionLeavesNoEarlierCounters() throws IOException {
        Path program = scratch.write("main.s", "main: ret");

        assertThat(statsOf(program, "--bogus").get("exit_status").asInt()).isEqualTo(125);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            li a0, 1
            li a0, 10; call putchar
            li a0, 16; call malloc
            li a7, 10; ecall
            """)
    void aMainWithoutRetDoesNotRunIntoTheLibc(String lastLine) {
        Path program = scratch.write("main.s", "main: nop\n" + lastLine + "\n");

        Finished run = Weir.run("run", "--max-instructions", 100_000, program);

        assertThat(run.err()).contains("main.s:2: illegal instruction", "ran off the end of its code");
        assertThat(run.status()).isEqualTo(132);
    }

    private JsonNode statsOf(Path program, Object... options) throws IOException {
        Path json = scratch.resolve("stats.json");
        Files.deleteIfExists(json);
        Finished run = Weir.run("run", program, options, "--stats-json", json);
        JsonNode stats = new ObjectMapper().readTree(json.toFile());
        assertThat(stats.get("exit_status").asInt()).isEqualTo(run.status());
        return stats;
    }
}
