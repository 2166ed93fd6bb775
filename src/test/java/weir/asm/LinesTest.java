package weir.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.asm.Programs.START;

import java.util.List;
import org.junit.jupiter.api.Test;
import weir.image.Image;

class LinesTest {
    /** Each row as its offsets and line, with ? after one that is not a statement. */
    private static List<String> rows(String source) {
        return Programs.link(START + source).lines().rows().stream()
                .map(row -> (row.start() - Image.BASE) + "-" + (row.end() - Image.BASE) + " " + row.line()
                        + (row.statement() ? "" : "?"))
                .toList();
    }

    @Test
    void anInstructionHasItsOwnLineOrThatOfTheOutermostCall() {
        assertThat(rows("""
                        call _start
                        .macro inner; nop; .endm
                        .macro outer
                        inner
                        nop
                        .endm
                        outer
                        .word 0
                        beqz a0, 1f
                        .rept 2
                        nop
                        ret
                        .endr
                        .section .text.far; 1: li a0, 0x12345678
                        """))
                .containsExactly(
                        "0-8 a.s:1",
                        "8-16 a.s:7",
                        "20-28 a.s:9",
                        "28-32 a.s:11",
                        "32-36 a.s:12",
                        "36-40 a.s:11",
                        "40-44 a.s:12",
                        "44-52 a.s:14");
    }

    @Test
    void rowsFollowAddressesNotTheOrderOfTheText() {
        assertThat(rows(".text 1; nop\n.text 0; nop")).containsExactly("0-4 a.s:2", "4-8 a.s:1");
    }

    @Test
    void lineMarkersNameTheOriginalFile() {
        assertThat(rows("\n# 1 \"x.S\"\nnop\n# 7 \"y.h\" 1\n\nnop\n# 3 \"x.S\" 2\nnop"))
                .containsExactly("0-4 x.S:1", "4-8 y.h:8", "8-12 x.S:3");
    }

    @Test
    void locRowsReplaceTheAssemblysOwn() {
        assertThat(rows("""
                        nop
                        .file 1 "x.c"
                        .file 2 "/usr" "y.h"
                        .loc 1 3 1 view -0
                        nop; nop
                        .loc 1 3 1 prologue_end
                        nop
                        .loc 1 4 5 view .LVU1
                        .loc 2 9 2 is_stmt 0 discriminator 2
                        nop
                        .loc 1 5
                        nop
                        .loc 1 0 0 is_stmt 1
                        nop
                        .loc 1 6
                        nop
                        """))
                .containsExactly(
                        "4-12 x.c:3", "12-16 x.c:3", "16-20 /usr/y.h:9", "20-24 x.c:5?", "24-28 x.c:5?", "28-32 x.c:6");
    }

    @Test
    void aFileKeepsTheNameThatTheCompilerWasGiven() {
        assertThat(rows("""
                        .file 0 "/home" "/home/src/x.c" md5 0x05d70392f8fc7a42197b440e930c6fe4
                        .file 1 "/home" "src/x.c" md5 0x05d70392f8fc7a42197b440e930c6fe4
                        .file 2 "." "y.h"
                        .loc 0 1; nop; .loc 1 2; nop; .loc 2 3; nop
                        """)).containsExactly("0-4 /home/src/x.c:1", "4-8 /home/src/x.c:2", "8-12 y.h:3");
    }
}
