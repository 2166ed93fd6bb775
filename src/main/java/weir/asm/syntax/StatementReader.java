package weir.asm.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.image.SourceFile;
import weir.image.SourceLine;

/** Cuts text into statements at line ends, semicolons and labels, and drops the comments. */
public final class StatementReader {
    /** Finds the file that a line marker of the C preprocessor names. */
    public interface MarkedFiles {
        SourceFile named(String name);
    }

    private static final int LONGEST_LINE_NUMBER = 9;

    private final String text;
    private final SourceFile physicalFile;
    private final @Nullable MarkedFiles markedFiles;
    private int position;
    private int lineStart;
    private int physicalLine;
    private @Nullable String lineText;

    private @Nullable String markedName;
    private int markedLineOffset;

    /** Reads a whole file, and follows its markers such as {@code # 12 "file.S"}. */
    public StatementReader(SourceFile file, MarkedFiles markedFiles) {
        this(file.text(), file, 1, markedFiles);
    }

    /** Reads the text that a line of a macro became. */
    public StatementReader(String text, SourceLine origin) {
        this(text, origin.file(), origin.number(), null);
    }

    private StatementReader(String text, SourceFile file, int firstLine, @Nullable MarkedFiles markedFiles) {
        this.text = text;
        this.physicalFile = file;
        this.physicalLine = firstLine;
        this.markedFiles = markedFiles;
    }

    /** The next statement, or null at the end. A comment that is never closed comes back as its opening. */
    public @Nullable Statement next() {
        skipToStatement();
        if (position == text.length()) {
            return null;
        }
        SourceLine line = line();
        String shown = lineText();
        int start = position;
        int column = start - lineStart;
        int wordEnd = Statement.endOfWord(text, start);
        int colon = Characters.endOfSpaces(text, wordEnd);
        if (wordEnd > start && text.startsWith(":", colon)) {
            position = colon + 1;
            return new Statement(text.substring(start, wordEnd), true, line, shown, column);
        }
        if (text.startsWith("/*", start)) {
            position = text.length();
            return new Statement("/*", false, line, shown, column);
        }
        return new Statement(restOfStatement(), false, line, shown, column);
    }

    private void skipToStatement() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c == '\n' || c == ';' || Characters.isSpace(c)) {
                advanceTo(position + 1);
            } else if (atLineComment()) {
                if (c == '#' && position == lineStart && markedFiles != null) {
                    followMarker();
                }
                position = endOfLine(position);
            } else if (!skipBlockComment()) {
                return;
            }
        }
    }

    /** Comments and odd spaces become plain spaces, so that every character keeps its column. */
    private String restOfStatement() {
        StringBuilder statement = new StringBuilder();
        while (position < text.length() && !atLineComment()) {
            int start = position;
            char c = text.charAt(start);
            if (c == '\n' || c == ';') {
                break;
            } else if (c == '/' && text.startsWith("/*", start)) {
                if (!skipBlockComment()) {
                    break;
                }
                statement.append(" ".repeat(position - start));
            } else if (c == '"' || c == '\'') {
                position = Characters.endOfUnit(text, start);
                statement.append(text, start, position);
            } else {
                position++;
                statement.append(Characters.isSpace(c) ? ' ' : c);
            }
        }
        return Words.withoutTrailingSpaces(statement.toString());
    }

    private boolean atLineComment() {
        char c = text.charAt(position);
        return c == '#' || (c == '/' && text.startsWith("//", position));
    }

    private boolean skipBlockComment() {
        int close = text.startsWith("/*", position) ? text.indexOf("*/", position + 2) : -1;
        if (close >= 0) {
            advanceTo(close + 2);
        }
        return close >= 0;
    }

    private void advanceTo(int end) {
        while (position < end) {
            if (text.charAt(position++) == '\n') {
                physicalLine++;
                lineStart = position;
                lineText = null;
            }
        }
    }

    /** A marker gives the number of the next line, a file, and perhaps flags. An empty name ends the pretence. */
    private void followMarker() {
        int digits = Characters.endOfSpaces(text, position + 1);
        if (digits == text.length() || !Characters.isDigit(text.charAt(digits))) {
            return;
        }
        List<String> words = Words.of(text.substring(digits, endOfLine(digits)));
        if (words.size() < 2 || words.get(0).length() > LONGEST_LINE_NUMBER) {
            return;
        }
        for (int i = 0; i < words.size(); i++) {
            if (i == 1 ? !Literals.isString(words.get(i)) : !Characters.isNumeral(words.get(i))) {
                return;
            }
        }
        String name = Literals.unquoted(words.get(1));
        markedName = name.isEmpty() ? null : name;
        markedLineOffset = Integer.parseInt(words.get(0)) - physicalLine - 1;
    }

    private SourceLine line() {
        return markedName == null || markedFiles == null
                ? new SourceLine(physicalFile, physicalLine)
                : new SourceLine(markedFiles.named(markedName), physicalLine + markedLineOffset);
    }

    private String lineText() {
        if (lineText == null) {
            lineText = text.substring(lineStart, endOfLine(lineStart));
        }
        return lineText;
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
