package weir.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.asm.Programs.START;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.image.Image;
import weir.image.SourceFile;

/** What GNU as 2.40 refuses or gets wrong means the same as a plainer form that it takes. No outside tool is needed. */
class BeyondGnuTest {
    private static byte[] bytes(String source) {
        return Programs.flat(Programs.link(START + source));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            li a0, n; j _start; n = 0x123456789abc        | li a0, 0x123456789abc; j _start
            li a2, 2f - 1f; 1: .ascii "four"; 2:          | li a2, 4; .ascii "four"
            li a0, 1f - _start; .zero 2044; 1:            | li a0, 2052; .zero 2044
            addi a0, a0, n; sd a0, n(sp); slli a0, a0, n; lui a0, n; n = 8 | addi a0, a0, 8; sd a0, 8(sp); slli a0, a0, 8; lui a0, 8
            .byte 1; .align 2; ret                        | .byte 1, 0, 1, 0; ret
            .base64 "d2Vpcg=="                            | .ascii "weir"
            nop // comment                                | nop
            li\u00a0a0,\u202f1; .ascii "\u00a0"           | li a0, 1; .byte 0xc2, 0xa0
            .data; a: .uleb128 b - a, 1; .zero 126; b:    | .data; .byte 0x81, 1, 1; .zero 126
            .data; a: .sleb128 a - b; .zero 64; b:        | .data; .byte 0xbe, 0x7f; .zero 64
            la a0, 0x123456789                            | li a0, 0x123456789
            """)
    void itMeansTheSameAs(String source, String plain) {
        assertThat(bytes(source)).isEqualTo(bytes(plain));
    }

    /** These words come from objdump, so that the encodings have a check where GNU as is not installed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ret                          | 00008067
            sd ra, -8(sp)                | fe113c23
            amoswap.d.aqrl a0, a1, (a2)  | 0eb6352f
            fence.tso                    | 8330000f
            li t0, 0x7ffff800            | 800002b7 8002829b
            call _start                  | 00000097 000080e7
            bgt a0, a1, 1f; .data; 1:    | 00a5d463 7fd0006f
            """)
    void knownWords(String source, String words) {
        Image image = Programs.link(START + source);
        long address = Image.BASE;
        for (String word : words.split(" ", -1)) {
            assertThat(HexFormat.of().toHexDigits((int) Programs.read(image, address, 4)))
                    .isEqualTo(word);
            address += 4;
        }
    }

    @Test
    void aDefineComesBeforeTheFirstLine() {
        SourceFile source = SourceFile.of("a.s", START + ".ifndef N; N = 1; .endif; x: .dword N");
        ObjectFile object = new Assembler(Map.of("N", "3 << 4"), Includes.NONE).assemble(source);
        assertThat(Programs.doubleWordAt(new Linker().link(List.of(object), List.of()), "x"))
                .isEqualTo(48);
    }
}
