package weir.isa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InstructionSetTest {
    @Test
    void anEncodingMustAccountForEveryBit() {
        assertThatThrownBy(() -> new Encoding("imm[11:0] rs1 000 rd 001001")).hasMessageContaining("31 bits");
    }

    @Test
    void rowsThatShareAWordAreRefused() {
        List<String> wide = List.of("wide", "rd", "imm[31:12] rd 0010011", "upper", "simple", "help");
        List<String> narrow = List.of("narrow", "rd", "imm[11:0] rs1 000 rd 0010011", "upper", "simple", "help");
        assertThatThrownBy(() -> new InstructionSet(List.of(wide, narrow)))
                .hasMessage("wide and narrow share an encoding");
    }

    @Test
    void everyPseudoInstructionExpandsToRealOnes() {
        assertThat(Pseudo.ALL)
                .flatMap(Pseudo::expansion)
                .allSatisfy(step -> assertThat(
                                InstructionSet.RV64.named(step.name()).operands())
                        .hasSameSizeAs(step.operands()));
    }

    @Property(seed = "1")
    void aBranchHoldsEvenOffsetsWithinFourKibibytes(@ForAll @IntRange(min = -5000, max = 5000) int offset) {
        assertThat(InstructionSet.RV64.named("beq").encoding().fits(Field.IMM, offset))
                .isEqualTo(offset % 2 == 0 && offset >= -4096 && offset < 4096);
    }
}
