package weir.repl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import weir.text.Numbers;
import weir.text.UserError;
import weir.text.UserFiles;

/** Lines from a pipe or a file, as they come, in UTF-8 or (by its mark) UTF-16 and with any line ends. */
final class PipedLines {
    private static final int LONGEST = 1 << 20;

    private final InputStream input;
    private @Nullable Reader reader;

    PipedLines(InputStream input) {
        this.input = new BufferedInputStream(input);
    }

    /** Null at the end. CR LF makes an extra empty line, which is no command. */
    @Nullable
    String next() {
        try {
            reader = reader == null ? open() : reader;
            StringBuilder line = new StringBuilder();
            int c = reader.read();
            for (; c >= 0 && c != '\n' && c != '\r'; c = reader.read()) {
                if (line.append((char) c).length() > LONGEST) {
                    throw new UserError("weir debug: a command may be at most " + Numbers.size(LONGEST) + " long");
                }
            }
            return c < 0 && line.isEmpty() ? null : line.toString().replace("\uFEFF", "");
        } catch (IOException e) {
            throw new UserError("weir debug: cannot read the commands: " + UserFiles.reason(e));
        }
    }

    /** No UTF-8 text holds either byte of UTF-16's mark. */
    private Reader open() throws IOException {
        input.mark(1);
        int first = input.read();
        input.reset();
        return new InputStreamReader(input, first >= 0xfe ? UTF_16 : UTF_8);
    }
}
