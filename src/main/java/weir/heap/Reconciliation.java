package weir.heap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;
import weir.memory.Page;

/** Makes one {@link HeapLayout} of three accounts that may disagree: the allocator's, its calls' and the kernel's. */
final class Reconciliation {
    private final GuestProcess process;
    private final NavigableMap<Long, Allocation> live;
    private final @Nullable Request pending;
    private final Set<Long> unsettled = new HashSet<>();
    private final HeapSurvey survey;
    private final Territory territory;
    private final List<Field> fields;

    Reconciliation(Kernel kernel, HeapWatcher watcher) {
        this.process = kernel.process();
        this.live = watcher.live();
        List<Request> calls = watcher.allPending();
        this.pending = watcher.pending() != null || calls.isEmpty() ? watcher.pending() : calls.get(0);
        calls.forEach(call -> unsettled.add(call.pointer()));
        this.survey = HeapSurvey.take(kernel, watcher);
        this.territory = new Territory(process);
        this.fields = Field.allIn(process);
    }

    HeapLayout layout() {
        Damage damage = survey.walked()
                ? new HeapAudit(survey.blocks(), owed(), headers(new Blocks(List.of())), this::isRun)
                        .first(survey.damage())
                : HeapAudit.ofRevealed(settled().toList(), territory);
        Blocks blocks = withRevealed(survey.walked() ? believed(damage) : List.of());
        List<BlockList> lists = ListTracer.trace(process, headers(blocks));
        List<Area> areas = territory.areas(blocks);
        return new HeapLayout(
                blocks, survey.walked(), areas, resident(areas), fields, lists, first(damage, lists), pending);
    }

    private Headers headers(Blocks blocks) {
        return new Headers(process.inspector(), territory, fields, blocks);
    }

    /** An allocator with no headers may be unable to tell its blocks apart, and visit a run of them as one. */
    private boolean isRun(Block block) {
        return block.used() && block.headerSize() == 0 && fields.isEmpty();
    }

    /** What the program holds, but for blocks that are being freed or resized. */
    private Stream<Allocation> settled() {
        return live.values().stream().filter(held -> !unsettled.contains(held.address()));
    }

    /**
     * What the walk must account for. A program may have a second allocator under other names, so a name that is not
     * standard counts only if it has given out one of the walk's blocks.
     */
    private List<Allocation> owed() {
        Set<String> names = new HashSet<>();
        Stream.of(Routine.values()).forEach(routine -> names.add(routine.symbol()));
        for (Block block : survey.blocks()) {
            Allocation held = live.get(block.payload());
            if (held != null) {
                names.add(held.routine());
            }
        }
        return settled().filter(held -> names.contains(held.routine())).toList();
    }

    /** The walk's blocks below the damage, and then the bad one, cut down to what is sure: its header and its request. */
    private List<Block> believed(@Nullable Damage damage) {
        Block bad = damage == null ? null : damage.block();
        List<Block> blocks = new ArrayList<>();
        for (Block block : survey.blocks()) {
            if ((bad == null || block.end() <= bad.address()) && !isRun(block)) {
                blocks.add(withFittingAllocation(block));
            }
        }
        if (bad != null && bad.walked() && bad.headerSize() > 0 && bad.headerSize() <= territory.room(bad.address())) {
            Allocation atPayload = live.get(bad.payload());
            Allocation held = atPayload != null && fits(atPayload) ? atPayload : null;
            long known = held == null ? 0 : held.requested();
            blocks.add(new Block(bad.address(), bad.headerSize(), known, true, -1, held, false));
        }
        return blocks;
    }

    /** The audit has not vouched for a block that is being resized, or for another allocator's that lies inside. */
    private static Block withFittingAllocation(Block block) {
        Allocation held = block.allocation();
        return held == null || Long.compareUnsigned(held.requested(), block.end() - held.address()) <= 0
                ? block
                : new Block(block.address(), block.headerSize(), block.payloadSize(), true, block.list(), null, true);
    }

    /** Adds a block for each allocation that there is still a place for. */
    private Blocks withRevealed(List<Block> believed) {
        Blocks known = new Blocks(believed);
        List<Block> all = new ArrayList<>(believed);
        long covered = 0;
        for (Allocation held : live.values()) {
            Block block = Block.revealedBy(held);
            if (block.address() >= covered
                    && fits(held)
                    && known.containing(block.address()) == null
                    && known.overlapping(block.address(), block.end()).isEmpty()) {
                all.add(block);
                covered = block.end();
            }
        }
        all.sort(Comparator.comparingLong(Block::address));
        return new Blocks(all);
    }

    private boolean fits(Allocation held) {
        return Long.compareUnsigned(held.requested(), territory.room(held.address())) <= 0;
    }

    /** A block that no link reaches is usually the victim of a bad one, so it is blamed only if none is found. */
    private static @Nullable Damage first(@Nullable Damage ofBlocks, List<BlockList> lists) {
        Stream<Damage> lost = lists.stream()
                .filter(list -> !list.unreached().isEmpty())
                .map(list -> new Damage(
                        list.unreached().get(0), "belongs on list " + list.number() + ", but no link reaches it"));
        Comparator<Damage> lowest = Comparator.comparingLong(
                damage -> damage.block() == null ? 0 : damage.block().address());
        return Stream.concat(Stream.ofNullable(ofBlocks), lists.stream().flatMap(list -> list.faults().stream()))
                .min(lowest)
                .or(() -> lost.min(lowest))
                .orElse(null);
    }

    private NavigableSet<Long> resident(List<Area> areas) {
        NavigableSet<Long> pages = new TreeSet<>();
        for (Area area : areas) {
            process.pageTable().pages(Page.floor(area.start()), Page.ceiling(area.end())).stream()
                    .filter(page -> page.pte().hasFrame())
                    .forEach(page -> pages.add(page.address()));
        }
        return pages;
    }
}
