package weir.asm;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DirectivesAgainstGnuTest {
    /** Each case starts with a line {@code ## title}; a line {@code ---} starts its next file. */
    static Stream<Named<String>> cases() {
        return Arrays.stream(Programs.resource("asm/cases.txt").split("(?m)^## "))
                .skip(1)
                .map(text -> text.split("\n", 2))
                .map(parts -> Named.of(parts[0], Programs.START + "\n" + parts[1]));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheSameBytes(String text) {
        Gnu.assertSameBytes(text.split("(?m)^---\n"));
    }

    @Test
    void formsThatOtherSimulatorsRefuse() {
        Gnu.assertSameBytes(Programs.resource("corpus/syntax/accepted.s"));
    }
}
