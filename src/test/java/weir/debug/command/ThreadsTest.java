package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.debug.command.Concurrent.FAMILY;
import static weir.debug.command.Concurrent.RACE;
import static weir.debug.command.Concurrent.debug;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.RawCalls;
import weir.kernel.process.GuestThread;
import weir.machine.Machine;
import weir.machine.Program;
import weir.machine.explain.CounterTable;
import weir.testing.Guest;
import weir.text.Numbers;

/** Going forwards with several threads and processes. */
class ThreadsTest {
    private static final List<String> COMMANDS = List.of("""
            thread 100, thread 101, thread 102, process 101, stepi, stepi 40, next, step 9, finish, until,
            tbreak store, tbreak last, continue, info threads, info processes, tlb, translate word store,
            thread apply all bt, thread apply all stepi, watch *(long *)word, watch $s1, reverse-stepi 30,
            reverse-next, reverse-finish, reverse-continue, blame word, heap, delete
            """.strip().split(",\\s+", -1));

    @Property(seed = "20261220", tries = 60)
    void nothingThatIsTypedChangesTheSchedule(
            @ForAll boolean forks,
            @ForAll @IntRange(min = 1, max = 3) int harts,
            @ForAll @IntRange(max = 1000) int seed,
            @ForAll @Size(min = 10, max = 30) List<@IntRange(max = 1000) Integer> picks) {
        Program program = forks ? FAMILY : RACE;
        Debugging debugging = new Debugging(Concurrent.machine(program, harts, seed));
        debugging.type("tbreak " + (forks ? "child" : "store"), "continue");
        picks.forEach(pick -> debugging.attempt(COMMANDS.get(pick % COMMANDS.size())));
        debugging.type("delete");
        debugging.attempt("continue");

        try (Machine plain = Concurrent.machine(program, harts, seed).build()) {
            assertThat(debugging.debugger.process().ending().status())
                    .isEqualTo(plain.run().status());
            assertThat(CounterTable.lines(debugging.debugger.process().meter()))
                    .isEqualTo(CounterTable.lines(plain.kernel().process().meter()));
        }
    }

    @Test
    void threadsAreListedAndChosen() {
        Debugging debugging = debug(RACE, 3);
        assertThat(debugging.type("break store thread 102 if s1 == 1", "continue"))
                .contains("started: thread 101, by thread 100", "[thread 102] Breakpoint 1, ");

        assertThat(debugging.type("info threads"))
                .containsPattern("\n +100 +100 .*test.s:[45] +waits for thread 10. to end")
                .containsPattern("\n\\* +102 +100 .*test.s:16 +on hart \\d");
        assertThat(debugging.type("thread apply all print $_thread"))
                .containsSubsequence("[thread 100]", "= 100", "= 102");
        assertThat(debugging.number("$_thread")).isEqualTo(102);
        assertThat(debugging.type("thread 100")).contains("It waits for thread");
        assertThat(debugging.number("s1")).isZero();
        assertThat(debugging.refuse("set $pc = 0")).contains("middle of a system call");
        assertThat(debugging.refuse("thread 2")).contains("info threads");
        assertThat(debugging.refuse("break store thread 2")).contains("start at 100");
        assertThat(debugging.refuse("thread apply all thread apply all bt")).contains("usage");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void stepsAreThoseOfTheThreadInFocus(int harts) {
        Debugging debugging = debug(RACE, harts);
        debugging.type("tbreak again thread 102", "continue");
        GuestThread thread = debugging.debugger.thread();
        long before = thread.instructions();

        debugging.type("stepi 70");
        assertThat(thread.instructions()).isEqualTo(before + 70);
        assertThat(debugging.type("next 30", "next", "next")).contains("[thread 102]", "changed: s1=279 (was 280)\n");
        debugging.type("next", "step", "finish");
        assertThat(debugging.line()).isEqualTo(11);
        debugging.type("until last");
        assertThat(debugging.number("$_thread * 1000 + s1")).isEqualTo(102_000);
        assertThat(debugging.type("next")).contains("ended: thread 102", "because thread 102 has ended");
    }

    @Test
    void anotherThreadsBreakpointEndsAStep() {
        Debugging debugging = debug(RACE, 1);
        debugging.type("tbreak joins", "continue", "break last");

        assertThat(debugging.type("next")).containsPattern("\\[thread 10[12]] Breakpoint 2");
    }

    @Test
    void aBreakpointOnANewThreadsFirstInstructionIsHit() {
        Debugging debugging = debug("""
                _start: sys 220, 17
                both:   sys 260, -1
                        exit_with zero
                """);
        debugging.type("break both");

        assertThat(debugging.type("continue")).contains("[thread 100] Breakpoint");
        assertThat(debugging.type("continue")).contains("[process 101] Breakpoint");
        assertThat(debugging.type("continue")).contains("ended: process 101, with status 0", "exited");
    }

    @Test
    void afterADeadlockEveryThreadCanBeInspected() {
        Debugging debugging = debug("""
                _start: li    s5, 1; sd s5, word, t0
                        spawn other, tid1
                        join  tid1
                other:  li    s5, 2
                        join  word
                """);
        assertThat(debugging.type("tbreak other", "continue", "next 2")).contains("deadlock");

        assertThat(debugging.number("s5")).isEqualTo(2);
        assertThat(debugging.type("info threads")).contains("waits for thread 101 to end", "<word>");
        debugging.type("thread 100");
        assertThat(debugging.number("s5")).isEqualTo(1);
    }

    @Test
    void aChildsCrashStopsWithTheChildInFocus() {
        Debugging debugging = debug("""
                _start: fork child
                        wait
                        exit_with a1
                child:  li t0, 24; sd t0, word, t1
                        ld t2, word; ld t2, 0(t2)
                """);
        assertThat(debugging.type("continue")).contains("segmentation fault", "Process 101 ended with status 139");

        assertThat(debugging.number("*(long *)word")).isEqualTo(24);
        assertThat(debugging.type("info processes")).containsPattern("\\* +101 +100 +0 +\\d+ +killed by SIGSEGV");
        assertThat(debugging.type("blame")).contains("test.s:5 by process 101");
        assertThat(debugging.type("continue")).contains("exited with status 11");
    }

    @Test
    void aWatchpointSeesSharedMemoryButNotAChildsCopy() {
        Debugging debugging = debug(FAMILY, 1);
        assertThat(debugging.type("catch fork", "continue")).contains("fork of process 101");
        debugging.type("awatch *(long *)word", "watch *(long *)s0");

        assertThat(debugging.type("continue")).contains("Watchpoint 3", "New value = 8", "[process 101]");
        debugging.type("watch *(long *)tid1"); // which only the parent reads into
        assertThat(debugging.type("continue")).contains("exited with status 0");
    }

    @Test
    void aWatchedRegisterIsOneThreads() {
        Debugging debugging = debug(RACE, 3);
        debugging.type("tbreak again thread 101", "continue", "watch $s1");

        for (int left = 299; left > 260; left--) {
            assertThat(debugging.type("continue")).contains("test.s:11", "New value = " + left, "[thread 101]");
        }
    }

    @Test
    void theTlbsOfAnotherProcessAreNotShownAsOnesOwn() {
        Debugging debugging = debug(FAMILY, 1);
        debugging.type("break share", "continue");
        assertThat(debugging.type("translate word")).contains("hit", "TLBs of hart 0");

        assertThat(debugging.type("process 100", "translate word")).contains("miss", "serve another process");
        assertThat(debugging.type("tlb")).contains("serve another process").hasLineCount(1);
    }

    @Test
    void pagesInSwapAreNotResident() {
        Program program = RawCalls.program("""
                _start: map  64 * 4096, 0x22
                        li   s1, 64; li t0, 4096
                1:      sd   s1, 0(a0); add a0, a0, t0; addi s1, s1, -1; bnez s1, 1b
                        ebreak
                """);
        assertThat(new Debugging(Guest.machine(program).frames(16)).type("continue", "info processes"))
                .containsPattern("100 +1 +1 +16 +on hart 0");
    }

    @Test
    void statsShowTheCyclesThatElapsed() {
        try (Machine plain = Concurrent.machine(RACE, 3, 1).build()) {
            plain.run();
            assertThat(debug(RACE, 3).type("continue", "stats"))
                    .containsPattern(
                            "cycles +" + Numbers.grouped(plain.counters().cycles()));
        }
    }

    @Test
    void aCrowdOfChildrenIsTallied() {
        String told = debug("""
                _start: li   s1, 50
                1:      fork 2f
                        wait
                        addi s1, s1, -1; bnez s1, 1b
                2:      exit_with zero
                """).type("continue");

        assertThat(told).contains("and 44 more starts, 44 more ends").hasLineCount(14);
    }
}
