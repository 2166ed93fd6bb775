package weir.meter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weir.text.Resources;
import weir.text.Split;

/** A price list, in cycles. Immutable. */
public final class Costs {
    public static final Costs DEFAULT = defaults();

    private final long[] prices;

    private Costs(long[] prices) {
        this.prices = prices;
    }

    /** Our own file holds only tables of plain numbers, and starting a TOML parser would double a short run's time. */
    private static Costs defaults() {
        Map<String, Long> entries = new HashMap<>();
        String table = "";
        for (String line : Split.on("\n", Resources.text("isa/costs.toml"))) {
            if (line.startsWith("[")) {
                table = line.substring(1, line.indexOf(']'));
            } else if (!line.startsWith("#")) {
                List<String> entry = Split.on("=", Split.on("#", line).get(0));
                entries.put(table + "." + entry.get(0), Long.parseLong(entry.get(1)));
            }
        }
        long[] prices = new long[Cost.values().length];
        for (Cost cost : Cost.values()) {
            prices[cost.ordinal()] = Objects.requireNonNull(entries.get(cost.key()), cost.key());
        }
        return new Costs(prices);
    }

    public long of(Cost cost) {
        return prices[cost.ordinal()];
    }

    public Costs with(Cost cost, long price) {
        long[] changed = prices.clone();
        changed[cost.ordinal()] = price;
        return new Costs(changed);
    }
}
