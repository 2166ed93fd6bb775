package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Pages and tables are shared in many ways. None of that may show, against a plain list of what was done. */
class ShadowMemoryTest {
    private record Fill(long start, long end, int zone) {}

    private record Pair(ShadowMemory shadow, List<Fill> fills) {}

    @Property(tries = 30, seed = "5")
    void copiesAndSharedRangesStayApart(@ForAll int seed) {
        Random random = new Random(seed);
        List<Pair> pairs = new ArrayList<>(List.of(new Pair(new ShadowMemory(), new ArrayList<>())));
        List<Long> edges = new ArrayList<>();
        for (int step = 0; step < 25; step++) {
            Pair pair = pairs.get(random.nextInt(pairs.size()));
            long start = place(random);
            long end = start + (random.nextBoolean() ? random.nextInt(9000) : place(random));
            int zone = 1 << random.nextInt(3);
            if (random.nextBoolean()) {
                pair.shadow().fill(start, end, zone, true, null);
            } else {
                pair.shadow().rezone(start, end, zone);
            }
            pair.fills().add(new Fill(start, end, zone));
            edges.addAll(List.of(start, end, end + (1 << 25), place(random)));
            if (random.nextInt(5) == 0) {
                pairs.add(new Pair(pair.shadow().copy(), new ArrayList<>(pair.fills())));
            }
        }
        for (Pair pair : pairs) {
            for (long edge : edges) {
                assertThat(pair.shadow().zone(edge)).isEqualTo(zoneAt(pair.fills(), edge));
                assertThat(pair.shadow().zone(edge - 1)).isEqualTo(zoneAt(pair.fills(), edge - 1));
            }
        }
    }

    /** Near the edge of a page, and often of a table. */
    private static long place(Random random) {
        return ((long) random.nextInt(6) << 25)
                + random.nextInt(3) * 4096L
                + (random.nextBoolean() ? 0 : random.nextInt(4096));
    }

    private static int zoneAt(List<Fill> fills, long address) {
        return fills.stream()
                .filter(fill -> address >= fill.start() && address < fill.end())
                .mapToInt(Fill::zone)
                .reduce(Zone.PROGRAM, (earlier, later) -> later);
    }
}
