package weir.lab.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import weir.text.Printable;
import weir.text.UserError;

/**
 * A reference string as a textbook gives it: {@code 1,2,3}, {@code 1 2 3} or {@code A, B, C}.
 *
 * @param names what was typed for each step
 */
public record TypedPages(List<String> names, References references) {
    private static final Pattern SEPARATOR = Pattern.compile("[,;\\s\\h]+");
    private static final Pattern NAME = Pattern.compile("[A-Za-z]?\\d{1,12}|0x\\p{XDigit}{1,12}|[A-Za-z]");

    /** Whether the arguments are meant as a list of pages, if perhaps a mistyped one. */
    public static boolean resembles(List<String> arguments) {
        List<String> words = words(arguments);
        return words.isEmpty() || NAME.matcher(words.get(0)).matches();
    }

    public static TypedPages parse(List<String> arguments) {
        List<String> names = words(arguments);
        if (names.isEmpty()) {
            throw new UserError("weir paging: the list has no page in it; try 1,2,3,4,1,2,5");
        }
        References references = new References();
        Map<String, Integer> pages = new HashMap<>();
        for (String name : names) {
            if (!NAME.matcher(name).matches()) {
                throw new UserError("weir paging: '" + Printable.of(name) + "' is not a page; name pages by numbers or"
                        + " letters, as in 1,2,3 or A,B,C");
            }
            references.add(References.Kind.USE, pages.computeIfAbsent(name, unused -> references.newPage()));
        }
        return new TypedPages(names, references);
    }

    private static List<String> words(List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(SEPARATOR.split(String.join(" ", arguments), -1)));
        words.removeIf(String::isEmpty);
        return words;
    }
}
