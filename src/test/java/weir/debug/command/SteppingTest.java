package weir.debug.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weir.meter.Count;

class SteppingTest {
    private static final String RECURSION = """
                    .globl  _start
            _start: li      a0, 100000
                    jal     down
                    ebreak
                    li      a7, 93
                    ecall
            down:   addi    sp, sp, -16
                    sd      ra, 8(sp)
                    beqz    a0, bottom
                    addi    a0, a0, -1
                    jal     down
            bottom: ld      ra, 8(sp)
                    addi    sp, sp, 16
                    ret
            """;

    private final Debugging count = Debugging.count();

    @Test
    void aStopShowsWhatHappenedWhereItIsAndWhatChanged() {
        // The first fetch finds nothing in the root table, and three tables later it finds its page.
        assertThat(count.type("stepi")).isEqualTo("""
                  TLB: instruction miss at 0x10000: 1 read finds an invalid entry  [10 cycles]
                  page fault: fetch at 0x10000 in the text: the page gets frame 0x80004  [1,900 cycles]
                  TLB: instruction miss at 0x10000: 3 reads find frame 0x80004  [30 cycles]
                _start at count.s:5
                    5 |         lla     s2, counter             # 0x10004, two instructions
                     => 0x10004 <_start+4>:  auipc   s2, 0x1
                  changed: s1=3 (was 0)
                """);
        assertThat(count.type("step")).startsWith("loop at count.s:6\n").contains("s2=0x11000");
    }

    @Test
    void stepsTakeCountsAndGoIntoOrOverCalls() {
        count.type("stepi 4", "stepi");
        assertThat(count.pc()).isEqualTo(0x10040);
        count.type("starti", "stepi 4", "nexti");
        assertThat(count.pc()).isEqualTo(0x10014);
        count.type("starti", "step 4");
        assertThat(count.line()).isEqualTo(20);
        assertThat(count.type("starti", "next 4"))
                .contains("page fault: load at 0x11000")
                .doesNotContain("TLB");
        assertThat(count.line()).isEqualTo(8);
        assertThat(count.refuse("step 0")).isEqualTo("step needs a count of 1 or more");
    }

    @Test
    void untilLeavesALoopAndAdvanceEntersACall() {
        count.type("until 9", "until");
        assertThat(count.line()).isEqualTo(11);
        assertThat(count.print("*counter")).isEqualTo("6");
        count.type("starti", "advance bump");
        assertThat(count.pc()).isEqualTo(0x10040);
        count.type("advance 11");
        assertThat(count.line()).as("the function returned first").isEqualTo(8);
        assertThat(count.type("starti", "until bump")).as("only in this frame").contains("exited with status 6");
    }

    @Test
    void finishShowsTheResult() {
        assertThat(count.refuse("finish")).contains("outermost");
        assertThat(count.type("advance bump", "finish")).endsWith("Value returned in a0: $1 = 3\n");
        assertThat(count.pc()).isEqualTo(0x10014);
    }

    @Test
    void anEndedProgramCanBeLookedAtAndRunAgain() {
        // 3 before the loop, 3 rounds of 9, and 9 after it.
        assertThat(count.type("continue")).contains("exited with status 6 after 39 instructions");
        assertThat(count.type("x/s buffer")).contains("\"data\"");
        assertThat(count.refuse("step")).contains("has ended");
        assertThat(count.type("run")).contains("after 39 instructions");
    }

    @Test
    void aFatalFaultIsExplainedAndLeavesItsState() {
        Debugging crash = Debugging.assembly(".globl _start\n_start: li t0, 8\n sd t0, 0(t0)\n");
        assertThat(crash.type("run")).contains("test.s:3: segmentation fault", "null pointer", "status 139");
        assertThat(crash.print("$t0")).isEqualTo("8");
        assertThat(crash.type("bt")).startsWith("#0  _start at test.s:3");
    }

    @Test
    void deepRecursionIsFoldedAndItsFramesCanBeSelected() {
        Debugging deep = Debugging.assembly(RECURSION);
        deep.type("tbreak bottom", "run");
        assertThat(deep.type("backtrace").lines()).hasSize(4).contains("    ... the same call 99,999 more times");
        assertThat(deep.type("bt 2").lines()).hasSize(3).endsWith("    ... 100,000 more frames");
        assertThat(deep.type("bt -1")).startsWith("#100001 _start at test.s:3");
        long sp = deep.number("$sp");
        assertThat(deep.refuse("down")).contains("innermost");
        assertThat(deep.type("up 5", "down 2")).startsWith("#3  down at test.s:11");
        assertThat(deep.number("$sp")).isEqualTo(sp + 3 * 16);
        assertThat(deep.refuse("set $a0 = 1")).contains("frame 0");
        deep.type("finish");
        assertThat(deep.number("$sp")).isEqualTo(sp + 4 * 16);
        assertThat(deep.refuse("frame 1000000")).contains("from 0 to 99997");
    }

    @Test
    void nextOverABigCallStaysShortAndEbreakCanGoOn() {
        Debugging deep = Debugging.assembly(RECURSION);
        String over = deep.type("next", "next");
        long faults = deep.debugger.process().meter().get(Count.MINOR_FAULTS);
        assertThat(faults).as("the text, and 100,001 frames of 16 bytes").isBetween(391L, 393L);
        assertThat(over.lines()).hasSize(10).contains("  and " + (faults - 1 - 6) + " more page faults");
        assertThat(deep.type("continue")).startsWith("Stopped by the ebreak at test.s:4.\n_start at test.s:5");
        assertThat(deep.type("continue")).contains("exited with status 0");
    }

    @Test
    void anEndlessLineCanBeInterrupted() {
        Debugging endless = Debugging.assembly(".globl _start\n_start: j _start\n");
        for (String command : List.of("step", "continue", "stepi 1000000000000")) {
            endless.type("starti");
            endless.debugger.kernel().probes().onArrival(0x10000, () -> {
                if (endless.debugger.process().meter().instructions() == 1000) {
                    endless.debugger.interrupt();
                }
            });
            assertThat(endless.type(command)).contains("Interrupted, _start at test.s:2");
            assertThat(endless.number("$instret")).isEqualTo(1000);
        }
    }

    @Test
    void stepGoesFromCThroughItsFunctionsIntoTheLibc() {
        Debugging list = Debugging.list();
        assertThat(list.type("start")).startsWith("Temporary breakpoint 1, main at list.c:20");
        assertThat(list.type("step", "step")).startsWith("push at list.c:12");
        assertThat(list.type("step")).contains("malloc at allocators/firstfit.s:", ", under list.c:12");
        assertThat(list.type("finish")).contains("system call: brk(", "push at list.c:12");
        List<Integer> lines = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            list.type("next");
            lines.add(list.line());
        }
        // As in GDB, the return into the middle of line 21 finishes that line.
        assertThat(lines).containsExactly(13, 14, 15, 16, 17, 22, 20, 21, 22);
    }

    @Test
    void anOuterFrameOfCHasItsOwnFramePointer() {
        Debugging list = Debugging.list();
        list.type("start");
        long mains = list.number("$s0");
        list.type("advance push");
        assertThat(list.number("$s0")).isNotEqualTo(mains);
        list.type("up");
        assertThat(list.number("$s0")).isEqualTo(mains);
    }

    @Test
    void runKeepsItsArguments() {
        Debugging list = Debugging.list();
        list.type("run one '<two>'", "run");
        assertThat(list.guestOutput.toString(UTF_8)).isEqualTo("hello 3 <two>hello 3 <two>");
        assertThat(list.refuse("run > out")).contains("only the input");
        assertThat(list.refuse("run <")).startsWith("usage: run");
    }
}
