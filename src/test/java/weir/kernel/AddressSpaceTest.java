package weir.kernel;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.ANONYMOUS;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.DONT_NEED;
import static weir.testing.Puppet.MOVE_TO;
import static weir.testing.Puppet.NONE;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import weir.kernel.vm.Layout;
import weir.kernel.vm.Region;
import weir.kernel.vm.Usage;
import weir.memory.PhysicalMemory;
import weir.testing.Puppet;

/** Regions, frames and contents after any mix of calls, against a model that knows only single pages. */
class AddressSpaceTest {
    private static final int PAGES = 24;

    /** The window lies across a boundary between both lower levels of table. */
    private static final long WINDOW = 2 * AREA - PAGES / 2 * PAGE;

    private record ModelPage(int protection, long contents, boolean resident) {}

    private static final class Run {
        final Puppet guest = new Puppet();
        final PhysicalMemory memory = guest.process().hardware().memory();
        final long heap = guest.call("brk", 0);
        final Map<Long, ModelPage> model = new TreeMap<>();
        final Random random;
        long heapEnd = heap;

        Run(long seed) {
            random = new Random(seed);
        }

        void step() {
            int count = 1 + random.nextInt(4);
            long start = WINDOW + random.nextInt(PAGES - count + 1) * PAGE;
            List<Long> range = pages(start, count);
            int protection = List.of(NONE, READ, RW, RW).get(random.nextInt(4));
            switch (random.nextInt(10)) {
                case 0, 1 -> {
                    guest.map(start, count, protection);
                    range.forEach(page -> model.put(page, new ModelPage(protection, 0, false)));
                }
                case 2 -> {
                    guest.call("munmap", start, count * PAGE);
                    range.forEach(model::remove);
                }
                case 3 -> {
                    guest.call("mprotect", start, count * PAGE, protection);
                    range.stream()
                            .takeWhile(model::containsKey)
                            .forEach(page -> model.computeIfPresent(
                                    page, (at, old) -> new ModelPage(protection, old.contents(), old.resident())));
                }
                case 4 -> {
                    guest.call("madvise", start, count * PAGE, DONT_NEED);
                    range.forEach(page ->
                            model.computeIfPresent(page, (at, old) -> new ModelPage(old.protection(), 0, false)));
                }
                case 5 -> move(range, WINDOW + random.nextInt(PAGES - count + 1) * PAGE);
                case 6 -> moveBreak(heap + random.nextInt(4 * (int) PAGE));
                case 7 -> pages(heap, count).forEach(this::touch);
                default -> range.forEach(this::touch);
            }
        }

        void move(List<Long> range, long target) {
            long start = range.get(0);
            long length = range.size() * PAGE;
            List<ModelPage> moving =
                    range.stream().filter(model::containsKey).map(model::get).toList();
            boolean possible = Math.abs(target - start) >= length
                    && moving.size() == range.size()
                    && moving.stream().map(ModelPage::protection).distinct().count() == 1;
            assertThat(guest.call("mremap", start, length, length, MOVE_TO, target) == target)
                    .isEqualTo(possible);
            for (int i = 0; possible && i < range.size(); i++) {
                model.remove(range.get(i));
                model.put(target + i * PAGE, moving.get(i));
            }
        }

        void moveBreak(long end) {
            assertThat(guest.call("brk", end)).isEqualTo(end);
            model.keySet().removeIf(page -> page >= end && page < heapEnd);
            pages(heap, (end - heap + PAGE - 1) / PAGE)
                    .forEach(page -> model.putIfAbsent(page, new ModelPage(RW, 0, false)));
            heapEnd = end;
        }

        void touch(long page) {
            ModelPage old = model.getOrDefault(page, new ModelPage(NONE, 0, false));
            long loaded = guest.load(page, 8);
            assertThat(guest.status()).isEqualTo(old.protection() == NONE ? 139 : -1);
            long value = random.nextLong();
            guest.store(page, 8, value);
            assertThat(guest.status()).isEqualTo(old.protection() == RW ? -1 : 139);
            if (old.protection() != NONE) {
                assertThat(loaded).isEqualTo(old.contents());
                model.put(page, new ModelPage(old.protection(), old.protection() == RW ? value : loaded, true));
            }
        }

        /** A frame for each resident page, and a table for each 2 MiB and each gibibyte of the window that has one. */
        long framesNeeded() {
            List<Long> resident = model.keySet().stream()
                    .filter(page -> requireNonNull(model.get(page)).resident())
                    .toList();
            long sides = resident.stream()
                    .filter(page -> page >= WINDOW)
                    .map(page -> page >> 30)
                    .distinct()
                    .count();
            return resident.size() + 2 * sides;
        }

        void checkRegions() {
            Map<Long, Integer> actual = new TreeMap<>();
            for (Region region : guest.process().space().regions().within(heap, WINDOW + PAGES * PAGE)) {
                pages(region.start(), region.size() / PAGE).forEach(page -> actual.put(page, region.protection()));
            }
            Map<Long, Integer> expected = new TreeMap<>();
            model.forEach((page, state) -> expected.put(page, state.protection()));
            assertThat(actual).isEqualTo(expected);
        }
    }

    @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
    void noFrameIsLostAndNoPageGoesAstray(@ForAll long seed) {
        Run run = new Run(seed);
        int frames = run.memory.used();
        Usage usage = run.guest.process().space().regions().usage();
        for (int i = 0; i < 300; i++) {
            run.step();
            run.checkRegions();
            assertThat(run.memory.used()).isEqualTo(frames + run.framesNeeded());
        }
        run.guest.call("munmap", WINDOW, PAGES * PAGE);
        run.guest.call("brk", run.heap);
        assertThat(run.memory.used()).isEqualTo(frames);
        assertThat(run.guest.process().space().regions().usage()).isEqualTo(usage);
    }

    @Property(tries = 10, seed = "4", shrinking = ShrinkingMode.OFF)
    void aMappingGoesAsHighAsItFits(@ForAll long seed) {
        Random random = new Random(seed);
        Puppet guest = new Puppet();
        Set<Long> taken = new HashSet<>();
        for (int i = 0; i < 300; i++) {
            int count = 1 + random.nextInt(6);
            long somewhere = Layout.MAPPINGS_TOP + (4 - random.nextInt(200)) * PAGE;
            int choice = random.nextInt(8);
            if (choice == 0) {
                taken.addAll(pages(guest.map(somewhere, count, READ), count));
            } else if (choice < 5) {
                guest.call("munmap", somewhere, count * PAGE);
                pages(somewhere, count).forEach(taken::remove);
            } else {
                long expected = Layout.MAPPINGS_TOP - count * PAGE;
                while (!Collections.disjoint(taken, pages(expected, count))) {
                    expected -= PAGE;
                }
                assertThat(guest.call("mmap", 0, count * PAGE, READ, ANONYMOUS)).isEqualTo(expected);
                taken.addAll(pages(expected, count));
            }
        }
    }

    private static List<Long> pages(long start, long count) {
        return LongStream.range(0, count).mapToObj(i -> start + i * PAGE).toList();
    }
}
