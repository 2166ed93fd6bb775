package weir.meter;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weir.text.Numbers;
import weir.text.Printable;
import weir.text.Spelling;
import weir.text.UserError;
import weir.text.UserFiles;

/** A TOML file that overrides entries of the default price list. */
public final class CostFile {
    /** Low enough that no run that ends can overflow the cycle counter. */
    private static final long HIGHEST_PRICE = 10_000_000;

    private final String name;
    private final String text;
    private final Map<String, Cost> known = new LinkedHashMap<>();
    private final List<String> errors = new ArrayList<>();
    private Costs costs = Costs.DEFAULT;

    private CostFile(String name, String text) {
        this.name = name;
        this.text = text.replace('\u00a0', ' ');
        for (Cost cost : Cost.values()) {
            known.put(cost.key(), cost);
        }
    }

    /** Reports every wrong entry at once. */
    public static Costs read(Path file) {
        return new CostFile(file.toString(), UserFiles.readText(file)).parse();
    }

    private Costs parse() {
        try {
            visit("", new TomlMapper().readTree(text));
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            reject(line, "this is not valid TOML: " + e.getOriginalMessage());
        }
        if (!errors.isEmpty()) {
            throw new UserError(String.join("\n", errors));
        }
        return costs;
    }

    private void visit(String prefix, JsonNode table) {
        for (Map.Entry<String, JsonNode> entry : table.properties()) {
            String key = prefix + entry.getKey();
            if (entry.getValue().isObject() && !known.containsKey(key)) {
                visit(key + ".", entry.getValue());
            } else {
                override(key, entry.getValue());
            }
        }
    }

    private void override(String key, JsonNode price) {
        Cost cost = known.get(key);
        long lowest = cost == Cost.CYCLES_PER_MICROSECOND ? 1 : 0;
        if (cost == null) {
            reject(lineOf(key), "there is no cost called " + key + suggestion(key));
        } else if (price.isIntegralNumber()
                && price.canConvertToLong()
                && price.longValue() >= lowest
                && price.longValue() <= HIGHEST_PRICE) {
            costs = costs.with(cost, price.longValue());
        } else {
            reject(
                    lineOf(key),
                    key + " must be a whole number from " + lowest + " to " + Numbers.grouped(HIGHEST_PRICE) + ", not "
                            + price);
        }
    }

    private String suggestion(String key) {
        return known.keySet().stream()
                .filter(candidate -> lastPart(candidate).equals(lastPart(key)))
                .findFirst()
                .or(() -> Spelling.closest(key, known.keySet()))
                .map(meant -> "; did you mean " + meant + "?")
                .orElse("; the costs are " + String.join(", ", known.keySet()));
    }

    /** The parser keeps no positions, so look for the line that names the key, or the inline table that holds it. */
    private int lineOf(String key) {
        List<String> lines = text.lines().toList();
        String table = "";
        for (int i = 0; i < lines.size(); i++) {
            boolean header = lines.get(i).strip().startsWith("[");
            String named = (header ? "" : table) + bareName(lines.get(i));
            if (named.equals(bareName(key)) || (!header && key.startsWith(named + "."))) {
                return i + 1;
            }
            table = header ? named + "." : table;
        }
        return 1;
    }

    /** A line's key or table, without its value, comment, quotes, brackets and spaces. */
    private static String bareName(String line) {
        return line.replaceAll("[#=].*|[\\s\"'\\[\\]]", "");
    }

    private static String lastPart(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    private void reject(int line, String cause) {
        errors.add(Printable.of(name + ":" + line + ": " + cause));
    }
}
