package weir.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weir.text.UserError;

class CostFileTest {
    @TempDir
    Path folder;

    @Test
    void theBundledFileReadsTheSameThroughTheTomlParser() {
        assertThat(CostFile.read(Path.of("isa/costs.toml")))
                .usingRecursiveComparison()
                .isEqualTo(Costs.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"[fault]\nminor = 5000", "\ufeff[fault]\r\nminor = 5_000 # dear\r\n", "fault.minor = 0x1388"})
    void overridesOnlyWhatItNames(String text) throws IOException {
        assertThat(read(text)).usingRecursiveComparison().isEqualTo(Costs.DEFAULT.with(Cost.MINOR_FAULT, 5000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [fault];minr = 1                        | costs.toml:2: there is no cost called fault.minr; did you mean fault.minor?
            divide = 1                              | costs.toml:1: there is no cost called divide; did you mean instruction.divide?
            ;qqq = 1                                | costs.toml:2: there is no cost called qqq; the costs are instruction.simple,
            [fault];# minor = 1;minor = -1          | costs.toml:3: fault.minor must be a whole number from 0 to 10,000,000, not -1
            fault.minor = 1.5                       | costs.toml:1: fault.minor must be a whole number
            fault.minor = "1"                       | costs.toml:1: fault.minor must be a whole number
            fault.minor = 18446744073709551617      | costs.toml:1: fault.minor must be a whole number
            fault.minor = 2025-01-01                | costs.toml:1: fault.minor must be a whole number
            clock.cycles_per_microsecond = 0        | must be a whole number from 1
            ;tlb = { pte_read = -1 }                | costs.toml:2: tlb.pte_read must be a whole number
            [fault];minor 1                         | costs.toml:2: this is not valid TOML
            [fault];minor = 1;minor = 2             | costs.toml:3: this is not valid TOML
            [fault];minor = 1;[tlb];minor = 1       | costs.toml:4: there is no cost called tlb.minor
            [bus];extra_transfer = 1;[fault.minor]  | costs.toml:3: fault.minor must be a whole number
            """)
    void aMistakeIsNamedWithItsLine(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(message);
    }

    @Test
    void allMistakesComeAtOnce() {
        assertThatThrownBy(() -> read("a = 1\nb = 2\n")).hasMessageContainingAll("costs.toml:1:", "costs.toml:2:");
    }

    private Costs read(String text) throws IOException {
        return CostFile.read(Files.writeString(folder.resolve("costs.toml"), text));
    }
}
