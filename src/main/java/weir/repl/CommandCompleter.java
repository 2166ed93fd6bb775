package weir.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jspecify.annotations.Nullable;
import weir.debug.command.Completion;
import weir.debug.command.Session;
import weir.text.Printable;

/** Completes the word before the cursor. Unlike in a shell, an operator ends a word and nothing is quoted. */
final class CommandCompleter implements Parser, Completer {
    private static final String DELIMITERS = " \t()[]{}*+,=<>!&|^~%@?";

    private record Typed(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }

    private @Nullable Session session;

    void connect(Session to) {
        session = to;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        int start = cursor;
        while (start > 0 && DELIMITERS.indexOf(line.charAt(start - 1)) < 0) {
            start--;
        }
        return new Typed(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine typed, List<Candidate> candidates) {
        if (session == null) {
            return;
        }
        Completion completion = session.complete(
                typed.line().substring(0, typed.cursor() - typed.word().length()));
        Stream.concat(completion.words().stream(), completion.files() ? files(typed.word()).stream() : Stream.empty())
                .filter(word -> word.startsWith(typed.word()) && word.equals(Printable.of(word)))
                .forEach(word -> candidates.add(
                        new Candidate(word, word, null, null, null, null, !word.endsWith("/") && !word.endsWith(":"))));
    }

    private static List<String> files(String typed) {
        String directory = typed.substring(0, typed.lastIndexOf('/') + 1);
        try (Stream<Path> entries = Files.list(Path.of(directory))) {
            return entries.map(path -> directory + path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
                    .toList();
        } catch (IOException | UncheckedIOException | InvalidPathException unlistable) {
            return List.of();
        }
    }
}
