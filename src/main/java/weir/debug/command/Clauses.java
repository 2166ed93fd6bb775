package weir.debug.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Arguments made of keywords in any order, as in {@code free from $brk - 4096}. A value runs to the next keyword. */
final class Clauses {
    private final Arguments arguments;
    private final Map<String, String> values = new LinkedHashMap<>();

    /** A flag stands alone, and any other keyword takes a value. */
    Clauses(Arguments arguments, Set<String> flags, Set<String> keywords) {
        this.arguments = arguments;
        List<String> words = arguments.words();
        for (int i = 0; i < words.size(); ) {
            String word = words.get(i++);
            int start = i;
            if (keywords.contains(word) && i < words.size()) {
                do {
                    i++;
                } while (i < words.size() && !flags.contains(words.get(i)) && !keywords.contains(words.get(i)));
            } else if (!flags.contains(word)) {
                throw arguments.misuse();
            }
            if (values.put(word, String.join(" ", words.subList(start, i))) != null) {
                throw arguments.misuse();
            }
        }
    }

    boolean has(String keyword) {
        return values.containsKey(keyword);
    }

    Optional<String> value(String keyword) {
        return Optional.ofNullable(values.get(keyword));
    }

    /** The whole command again, with one keyword given another value. */
    String commandWith(String keyword, String value) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.put(keyword, value);
        return changed.entrySet().stream()
                .map(clause -> (clause.getKey() + " " + clause.getValue()).strip())
                .collect(Collectors.joining(" ", arguments.command().name() + " ", ""));
    }
}
