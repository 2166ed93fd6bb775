package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import weir.image.Image;
import weir.image.LineTable;
import weir.image.SymbolTable;

class ListingTest {
    @Test
    void putsCodeUnderItsLabelsAndSourceLines() throws IOException {
        Image image = assemble("""
                        .globl  _start
                _start: la      a0, text + 2    # two instructions
                again:  beqz    a0, _start + 4
                        .word   0
                text:   .word   -1
                """);

        assertThat(listing(image)).contains("""
                _start:
                # a.s:2  _start: la      a0, text + 2    # two instructions
                    0x10000  00000517  auipc   a0, 0x0
                    0x10004  01250513  addi    a0, a0, 18          # 0x10012 <text+2>

                again:
                # a.s:3  again:  beqz    a0, _start + 4
                    0x10008  fe050ee3  beqz    a0, 0x10004 <_start+4>
                """, "    0x10010  ffffffff  .word   0xffffffff\n");
    }

    @Test
    void theHalvesOfAnAddressMayBeApartButNotAcrossAWriteOrAJump() {
        Image image = assemble("""
                        .globl  _start
                _start: lui     a5, %hi(count)
                        sd      a5, 0(sp)
                        lw      a4, %lo(count)(a5)
                        mv      a5, a4
                        lw      a4, %lo(count)(a5)
                        lui     a5, %hi(count)
                        ret
                        lw      a4, %lo(count)(a5)
                        lui     a5, 0x12345
                        addi    a5, a5, 1
                        .data
                count:  .word   0
                """);

        assertThat(Listing.instruction(image, 0x10008)).endsWith(" <count>");
        for (long address : new long[] {0x10004, 0x10010, 0x1001c, 0x10024}) {
            assertThat(Listing.instruction(image, address)).doesNotContain("#");
        }
    }

    @Test
    void theWordsMayComeFromLiveMemory() {
        Image image = assemble(".globl _start\n_start: nop\n");

        assertThat(Listing.instruction(image, 0x10004, address -> 0xffdff06f)).isEqualTo("j       0x10000 <_start>");
    }

    @Test
    void theUsersCodeComesFirstWhereverItIsLinked() throws IOException {
        String listing = listing(assemble(".globl main\nmain: tail late\n.section .late, \"ax\"\nlate: ret\n"));

        assertThat(listing).startsWith("main:\n").containsSubsequence("\nlate:\n", "\n_start:\n# libc/start.s:");
    }

    @Test
    void aStrippedProgramIsListedByItsSegments() throws IOException {
        Image image = assemble(".globl _start\n_start: j _start\n.data\n.word 0x13\n");
        Image stripped = new Image(
                image.entry(), image.segments(), List.of(), new SymbolTable(List.of(), List.of()), LineTable.EMPTY);

        assertThat(listing(stripped)).isEqualTo("    0x10000  0000006f  j       0x10000\n");
    }

    private static Image assemble(String source) {
        return Toolchain.assemble("a.s", source, BuildOptions.DEFAULT, warning -> {});
    }

    private static String listing(Image image) throws IOException {
        StringBuilder out = new StringBuilder();
        Listing.write(image, out);
        return out.toString();
    }
}
