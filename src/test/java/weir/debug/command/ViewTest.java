package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.text.Numbers.hex;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.debug.Translation;
import weir.isa.Access;
import weir.testing.Guest;
import weir.text.Split;

class ViewTest {
    private static final String PAGES = """
                    .globl  _start
            _start: lla     t0, pages
                    li      t1, 4096
                    .rept   5
                    sd      t1, 0(t0)
                    add     t0, t0, t1
                    .endr
            done:   ld      t2, 0(t0)
                    ebreak
                    .bss
            pages:  .zero   8 * 4096
            """;

    private final Debugging count = Debugging.count();

    /**
     * Frames go lowest first: the root, then the stack's page and its two tables, then the text's page and its two
     * tables, then the data's page.
     */
    @Test
    void translateShowsEachEntryOfTheWalk() {
        count.type("until 8");
        assertThat(count.type("translate table")).isEqualTo("""
                A load from 0x11008 <table>, in the data (rw-)

                Address   level 2 index  level 1 index  level 0 index  offset
                          000000000      000000000      000010001      000000001000
                          0x0 = 0        0x0 = 0        0x11 = 17      0x8 = 8

                TLB       hit: page 0x11 is in set 1 of the data TLB, so the walk below is skipped

                Walk      level  table       index  entry at    value       flags     leads to
                              2  0x80000000      0  0x80000000  %s  -------V  table in frame 0x80005
                              1  0x80005000      0  0x80005000  %s  -------V  table in frame 0x80006
                              0  0x80006000     17  %s  %s  DA-U-WRV  page in frame 0x80007
                          Dirty Accessed Global User eXecute Write Read Valid

                Physical  0x80007008 = frame 0x80007, offset 0x8
                Cost      nothing beyond the instruction itself
                """.formatted(
                        hex(0x80005 << 10 | 1),
                        hex(0x80006 << 10 | 1),
                        hex(0x80006000L + 17 * 8),
                        hex(0x80007 << 10 | 0b11010111)));
        assertThat(count.type("xp/gx 0x80006000 + 17 * 8")).endsWith("0x0000000020001cd7\n");
        assertThat(count.type("xp/2gd 0x80007008")).endsWith(":  1  2\n");
    }

    @Test
    void translateForeseesEachKindOfFault() {
        assertThat(count.type("translate $pc")).contains("A fetch", "instruction TLB", "minor", "1,940 extra cycles");
        assertThat(count.type("translate $sp - 1000000")).contains("would grow the stack");
        assertThat(count.type("stepi", "translate _start store"))
                .contains("SIGSEGV", "read-only")
                .doesNotContain("Cost");
        assertThat(count.type("translate 0")).contains("null pointer");
        assertThat(count.type("translate 1L << 40")).contains("not canonical").doesNotContain("Walk");
        assertThat(count.type("translate -8")).contains("0x1ff = 511", "SIGSEGV");
        assertThat(count.refuse("translate")).startsWith("usage: translate");
    }

    @Property(seed = "7", tries = 30)
    void anAccessCostsWhatTranslateSaidItWould(@ForAll long seed) {
        Random random = new Random(seed);
        Debugging pages = new Debugging(Guest.machine(Guest.assembly(PAGES)).tlb(2, 1 + random.nextInt(2)));
        pages.type("until done");
        for (int i = 0; i < 12; i++) {
            pages.type(
                    "set $pc = done",
                    "set $t0 = " + (random.nextInt(4) == 0 ? "$sp - " : "pages + ") + 4096 * random.nextInt(8));
            Translation foreseen = Translation.of(pages.debugger.process(), pages.number("$t0"), Access.LOAD);
            long before = pages.number("$cycle");
            String shown = pages.type("stepi");
            assertThat(pages.number("$cycle") - before).isEqualTo(1 + foreseen.walkCycles() + foreseen.faultCycles());
            assertThat(shown)
                    .contains(
                            foreseen.evicted() == null
                                    ? ""
                                    : "evicting page " + hex(foreseen.evicted().page()));
            assertThat(shown.contains("evicting")).isEqualTo(foreseen.evicted() != null);
        }
    }

    @Test
    void theTreeAndTheFramesFoldRuns() {
        Debugging pages = Debugging.assembly(PAGES);
        pages.type("run");
        assertThat(pages.type("pagetable")).isEqualTo("""
                index           virtual addresses          frame            flags     holds
                root                                       0x80000                    level 2 table
                |- 0            0x0-0x40000000             0x80005          -------V  level 1 table
                |  `- 0         0x0-0x200000               0x80006          -------V  level 0 table
                |     |- 16     0x10000-0x11000            0x80004          -A-UX-RV  text
                |     |- 17-21  0x11000-0x16000            0x80007-0x8000b  DA-U-WRV  bss
                |     `- 22     0x16000-0x17000            0x8000c          -A-U-WRV  bss
                `- 255          0x3fc0000000-0x4000000000  0x80002          -------V  level 1 table
                   `- 511       0x3fffe00000-0x4000000000  0x80003          -------V  level 0 table
                      `- 511    0x3ffffff000-0x4000000000  0x80001          DA-U-WRV  stack
                8 pages and 5 tables. Flags: Dirty Accessed Global User eXecute Write Read Valid
                """);
        assertThat(pages.type("frames"))
                .contains("0x80007-0x8000c  0x80007000        bss            0x11000-0x17000", "13 of 65,536 frames");
        assertThat(pages.type("maps"))
                .containsPattern("0x11000 +0x19000 +32 KiB +rw- +6 of 8 +bss")
                .containsPattern("0x3ff8000000 +0x3fff800000 +120 MiB +\\(guard\\)")
                .contains("The break is at 0x19000, where the heap starts")
                .isEqualTo(pages.type("info proc mappings"));
        assertThat(pages.type("tlb"))
                .contains("Data TLB: 6 of 64 entries", "12 misses", "6  0x16  0x8000c  -A-U-WRV  bss");
        assertThat(pages.type("stats")).containsPattern("minor faults +7\n");
    }

    @Test
    void theHeapIsListedUpToNoMansLand() {
        Debugging list = Debugging.list();
        long start = list.number("$brk");
        assertThat(list.type("heap")).startsWith("The heap has no blocks.");
        assertThat(list.type("tbreak malloc", "run", "heap")).contains("inside malloc(16)");
        // Four blocks, each of a 32-byte header and 16 bytes, and the third has been freed.
        assertThat(list.type("break list.c:26", "continue", "heap"))
                .contains(hex(start) + "      32  " + hex(start + 32) + "    16         16  used   push at list.c:12")
                .contains(hex(start + 96) + "      32  " + hex(start + 128) + "    16             free\n")
                .contains("3 blocks (48 bytes) used, 1 block (16 bytes) free, and 128 bytes of headers.")
                .contains("The break is at " + hex(start + 192), "to " + hex(start + 4096) + ": 3,904 bytes");
        assertThat(list.type("set {long}" + (start + 48 + 24) + " = 1000000", "heap"))
                .contains("Damaged: the block at " + hex(start + 48));
    }

    @Test
    void aLongHeapComesInParts() {
        Debugging many = Debugging.assembly("""
                        .globl  main
                main:   li      s1, 100
                1:      li      a0, 8
                        call    malloc
                        addi    s1, s1, -1
                        bnez    s1, 1b
                        ebreak
                """);
        assertThat(many.type("run", "heap")).contains("an empty line goes on", "100 blocks");
        assertThat(many.type("heap all").lines().filter(line -> line.contains("main at")))
                .hasSize(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list                       | 1  | 10
            list; list                 | 11 | 20
            list 20                    | 15 | 24
            list bump; list -          | 5  | 14
            list count.s:3,4           | 3  | 4
            list 30,                   | 30 | 34
            list ,12                   | 3  | 12
            list loop,+2               | 6  | 8
            list *0x10030              | 10 | 19
            list 30; list .            | 1  | 10
            list; advance bump; list   | 15 | 24
            """)
    void listTakesEachOfGdbsForms(String commands, int first, int last) {
        assertThat(count.type(Split.on(";", commands).toArray(String[]::new))
                        .lines()
                        .map(line -> Integer.parseInt(line.substring(8, 13).strip())))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(first, last).boxed().toList());
    }

    @Test
    void codeIsMarkedWithThePcAndBreakpoints() {
        count.type("break bump", "break 22", "run");
        assertThat(count.type("list 20,22").lines().map(line -> line.substring(0, 13)))
                .containsExactly("    b=>    20", "           21", "    b      22");
        assertThat(count.type("disassemble")).isEqualTo("""
                b=> 0x10040 <bump>:     lw      t0, 0(s2)
                    0x10044 <bump+4>:   add     t0, t0, a0
                b   0x10048 <bump+8>:   sw      t0, 0(s2)
                    0x1004c <bump+12>:  mv      a0, t0
                    0x10050 <bump+16>:  ret
                """);
        assertThat(count.type("disassemble /r bump+16,+4")).endsWith("00008067  ret\n");
        assertThat(count.type("disassemble /s 0x10004,0x1000c").lines())
                .hasSize(4)
                .first()
                .isEqualTo("count.s:");
        assertThat(count.refuse("disassemble 8")).contains("cannot access memory");
        assertThat(count.refuse("disassemble bump,_start")).contains("a range must hold");
        assertThat(count.refuse("list 99")).isEqualTo("count.s has only 34 lines");
        assertThat(count.refuse("list 9,3")).contains("does not come after");
    }

    @Test
    void infoGoesBetweenNamesLinesAndAddresses() {
        assertThat(count.type("info symbol 0x11010")).isEqualTo("table+8 in section .data\n");
        assertThat(count.type("info symbol $sp")).contains("in the stack");
        assertThat(count.type("info address bump")).isEqualTo("The label bump is at 0x10040 in section .text.\n");
        assertThat(count.refuse("info address bmp")).contains("did you mean bump?");
        assertThat(count.type("info line 5"))
                .isEqualTo("count.s:5 runs from 0x10004 <_start+4> up to 0x1000c <loop>.\n");
        assertThat(count.type("info line 10")).isEqualTo("count.s:10 has no code.\n");
        assertThat(count.type("info functions p$").lines()).hasSize(3);
        assertThat(count.type("info variables ^b")).contains("byte", "buffer").doesNotContain("bump", "table");
        assertThat(count.type("stepi", "i r s1 $pc")).isEqualTo("s1  x9  0x3      3\npc      0x10004  <_start+4>\n");
        assertThat(count.type("info registers").lines()).hasSize(32);
    }
}
