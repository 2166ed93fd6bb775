package weir.debug.command;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weir.kernel.process.Computer;
import weir.text.Split;
import weir.text.UserError;

/** What follows a command's name. */
record Arguments(Command command, String text) {
    private static final Pattern CONDITION = Pattern.compile("(?:^|\\s)if(?![\\w.$])");
    private static final Pattern THREAD = Pattern.compile("(?:^|\\s)thread\\s+(\\d{1,9})\\s*$");

    boolean isEmpty() {
        return text.isEmpty();
    }

    String required() {
        if (text.isEmpty()) {
            throw misuse();
        }
        return text;
    }

    List<String> words() {
        return Split.on(" ", text.replace('\t', ' '));
    }

    Arguments afterFirstWord() {
        return with(text.substring(words().get(0).length()));
    }

    /** The letters of {@code /FMT}, if the arguments start with that. */
    String format() {
        return text.startsWith("/") ? text.substring(1).replaceFirst("(?s)(-?\\w*).*", "$1") : "";
    }

    Arguments afterFormat() {
        return text.startsWith("/") ? with(text.substring(1 + format().length())) : this;
    }

    /** Without {@code thread ID} and {@code if CONDITION}, which come last and in that order. */
    Arguments beforeCondition() {
        return before(CONDITION).beforeThread();
    }

    Arguments beforeThread() {
        return before(THREAD);
    }

    private Arguments before(Pattern clause) {
        Matcher keyword = clause.matcher(text);
        return keyword.find() ? with(text.substring(0, keyword.start())) : this;
    }

    /** The id after {@code thread}. That one need not have begun, since ids are the same in each run. */
    OptionalInt thread() {
        Matcher clause = THREAD.matcher(before(CONDITION).text);
        if (!clause.find()) {
            return OptionalInt.empty();
        }
        int id = Integer.parseInt(clause.group(1));
        if (id < Computer.FIRST_ID) {
            throw new UserError("there is no thread " + id + "; ids start at " + Computer.FIRST_ID);
        }
        return OptionalInt.of(id);
    }

    /** What follows {@code if}. */
    Optional<String> condition() {
        Matcher keyword = CONDITION.matcher(text);
        return keyword.find() ? Optional.of(text.substring(keyword.end())) : Optional.empty();
    }

    UserError misuse() {
        return new UserError("usage: " + command.synopsis() + "\nFor example: "
                + command.examples().get(0));
    }

    private Arguments with(String other) {
        return new Arguments(command, other.strip());
    }
}
