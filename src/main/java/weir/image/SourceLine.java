package weir.image;

import org.jspecify.annotations.Nullable;
import weir.text.Printable;

/** A line of a source file, counted from 1. */
public record SourceLine(SourceFile file, int number) {
    /** The line, safe to print; null if the file's text is not at hand. */
    public @Nullable String text() {
        return number >= 1 && number <= file.lines().size()
                ? Printable.of(file.lines().get(number - 1))
                : null;
    }

    /** As in {@code list.c:19}. */
    @Override
    public String toString() {
        return Printable.of(file.name()) + ":" + number;
    }
}
