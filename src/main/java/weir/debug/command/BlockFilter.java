package weir.debug.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weir.debug.CodeMap;
import weir.heap.Allocation;
import weir.heap.Block;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.image.Symbol;
import weir.machine.explain.Place;
import weir.text.Numbers;
import weir.text.UserError;

/** Turns the clauses of {@code heap} into a test of blocks. */
final class BlockFilter {
    private BlockFilter() {}

    /** Null if the clauses ask for no test. */
    static @Nullable Predicate<Block> of(Session session, Clauses clauses) {
        List<Predicate<Block>> tests = new ArrayList<>();
        if (clauses.has("used") != clauses.has("free")) {
            tests.add(block -> block.used() == clauses.has("used"));
        }
        clauses.value("min").map(Numbers::parseSize).ifPresent(min -> tests.add(block -> block.payloadSize() >= min));
        clauses.value("max").map(Numbers::parseSize).ifPresent(max -> tests.add(block -> block.payloadSize() <= max));
        clauses.value("by").ifPresent(where -> tests.add(allocatedUnder(session, place(session, where))));
        return tests.stream().reduce(Predicate::and).orElse(null);
    }

    private static Predicate<Block> allocatedUnder(Session session, Predicate<Place> wanted) {
        Map<Long, Boolean> verdicts = new HashMap<>();
        return block -> {
            Allocation held = block.allocation();
            return held != null
                    && held.callers().stream()
                            .anyMatch(site ->
                                    verdicts.computeIfAbsent(site, at -> wanted.test(Place.of(session.image(), at))));
        };
    }

    /** A function, {@code FILE:LINE}, or a line of the current file. */
    private static Predicate<Place> place(Session session, String where) {
        CodeMap code = session.debugger.code();
        if (!where.matches("(.*:)?\\d{1,9}")) {
            List<Symbol> functions = code.functions(where);
            return place -> place.function() != null && functions.contains(place.function());
        }
        int colon = where.lastIndexOf(':');
        SourceLine current = session.lister.currentLine();
        SourceFile file = colon >= 0 ? code.file(where.substring(0, colon)) : current == null ? null : current.file();
        if (file == null) {
            throw new UserError("there is no current file; write FILE:LINE");
        }
        SourceLine line = new SourceLine(file, Integer.parseInt(where.substring(colon + 1)));
        return place -> line.equals(place.line());
    }
}
