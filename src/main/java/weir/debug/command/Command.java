package weir.debug.command;

import java.util.List;
import java.util.stream.Stream;

/**
 * One command and its help.
 *
 * @param name one word, or two as in {@code info registers}
 * @param aliases other names, and the short forms that are not unique prefixes
 * @param usage its arguments; completion goes by the words in it, such as LOCATION or FILE
 * @param repeats whether an empty line after it means the same again
 */
record Command(
        String name,
        List<String> aliases,
        String usage,
        String summary,
        String details,
        List<String> examples,
        boolean repeats,
        Action action) {

    interface Action {
        /** Fails with a {@link UserError}. */
        void run(Session session, Arguments arguments);
    }

    static Builder named(String name, String... aliases) {
        return new Builder(name, List.of(aliases));
    }

    String synopsis() {
        return (name + " " + usage).strip();
    }

    Stream<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream());
    }

    static final class Builder {
        private final String name;
        private final List<String> aliases;
        private String usage = "";
        private String summary = "";
        private String details = "";
        private List<String> examples;
        private boolean repeats;

        private Builder(String name, List<String> aliases) {
            this.name = name;
            this.aliases = aliases;
            this.examples = List.of(name);
        }

        Builder takes(String arguments) {
            usage = arguments;
            return this;
        }

        Builder does(String fewWords) {
            summary = fewWords;
            return this;
        }

        Builder details(String paragraph) {
            details = paragraph;
            return this;
        }

        Builder examples(String... lines) {
            examples = List.of(lines);
            return this;
        }

        Builder repeats() {
            repeats = true;
            return this;
        }

        Command runs(Action action) {
            return new Command(name, aliases, usage, summary, details, examples, repeats, action);
        }
    }
}
