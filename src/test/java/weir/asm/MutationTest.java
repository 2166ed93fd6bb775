package weir.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import weir.image.Image;
import weir.image.LineTable;
import weir.image.Segment;
import weir.text.UserError;

/** Valid programs with seeded damage give a sound image or a {@link UserError}, and nothing else. */
class MutationTest {
    private static final int MUTANTS = Integer.getInteger("weir.mutants", 3000);
    private static final Pattern TOKEN = Pattern.compile("[\\w.$]+|[ \t]+|.", Pattern.DOTALL);
    private static final List<String> AWKWARD = List.of(
            "-1",
            "0",
            "1<<63",
            "0x7fffffffffffffff",
            ".",
            "1f",
            "1b",
            "late",
            "\"",
            "\"\"",
            "'",
            "\\",
            "(",
            ")",
            ",",
            ";",
            "\n",
            ":",
            "=",
            "/*",
            "%",
            "é",
            "😀",
            "\0",
            "\ud800",
            ".bss\n",
            ".struct 0\n",
            ".section x\n",
            ".file 1 \"x.c\"\n.loc 1 2\n",
            "\n# 3 \"y\"\n");

    private final Random random = new Random(1);

    @Test
    void damageNeverEscapesAsAnException() {
        List<List<String>> seeds = DirectivesAgainstGnuTest.cases()
                .map(Named::getPayload)
                .map(text ->
                        TOKEN.matcher(text).results().map(MatchResult::group).toList())
                .toList();
        List<String> vocabulary = new ArrayList<>(Directive.spellings());
        seeds.forEach(vocabulary::addAll);
        int linked = 0;
        for (int i = 0; i < MUTANTS; i++) {
            String source = mutate(pick(seeds), vocabulary) + "\nlate = 6";
            try {
                check(Programs.link(source.split("(?m)^---\n")));
                linked++;
            } catch (UserError refusal) {
                assertThat(refusal.getMessage()).contains("error: ");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(source, e);
            }
        }
        assertThat(linked).isBetween(MUTANTS / 20, MUTANTS - MUTANTS / 20);
    }

    private String mutate(List<String> seed, List<String> vocabulary) {
        List<String> tokens = new ArrayList<>(seed);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(tokens.size());
            String other = pick(pick(List.of(AWKWARD, seed, vocabulary)));
            switch (random.nextInt(4)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, other);
                default -> tokens.set(at, other);
            }
        }
        return String.join("", tokens);
    }

    private static void check(Image image) {
        long end = Image.BASE;
        for (Segment segment : image.segments()) {
            assertThat(segment.address()).isGreaterThanOrEqualTo(end);
            assertThat(segment.size()).isPositive().isGreaterThanOrEqualTo(segment.bytes().length);
            end = segment.end();
        }
        end = Image.BASE;
        for (LineTable.Row row : image.lines().rows()) {
            assertThat(row.start()).isGreaterThanOrEqualTo(end).isLessThan(row.end());
            end = row.end();
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
